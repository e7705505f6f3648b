#include "tsplib_sections.hpp"
#include "number_list.hpp"

#include <subgrad/toolkit/text/words.hpp>

#include <algorithm>

namespace duals {
namespace {

template <class... What> double next_number(parsing::Tokens& tokens, std::int64_t cities, const What&... what) {
    const std::string_view word = tokens.next();
    const std::optional<double> number = moderate_number(word);
    if (!number) {
        throw sg::InvalidInput(tokens.where(), ": expected a number for ", what..., " (DIMENSION is ", cities,
                               "), but ", word.empty() ? "the file ends" : "found " + sg::text::quote(word));
    }
    return *number;
}

struct CityLine {
    std::int64_t line = 0;
    std::int64_t number = 0;
    City city = {};
};

CityLine read_city(parsing::Tokens& tokens, const TourProblem& problem, std::int64_t ordinal) {
    const double number = next_number(tokens, problem.cities, "city ", ordinal);
    if (number < 0 || number > static_cast<double>(problem.cities) || number != std::floor(number)) {
        throw sg::InvalidInput(tokens.where(), ": the city's number is '", number,
                               "', but must be a whole number from 1 to the DIMENSION of ", problem.cities);
    }
    CityLine entry{tokens.line(), static_cast<std::int64_t>(number)};
    int count = 0;
    for (; count < problem.metric->coordinates && !tokens.at_line_end(); ++count) {
        entry.city[count] = next_number(tokens, problem.cities, "a coordinate of city ", entry.number);
    }
    if (count < problem.metric->coordinates || !tokens.at_line_end()) {
        throw sg::InvalidInput(tokens.where(), ": city ", entry.number, " needs ", problem.metric->coordinates,
                               " coordinates for ", problem.metric->name, ", but ",
                               tokens.at_line_end() ? sg::concat("has ", count)
                                                    : sg::text::quote(tokens.peek()) + " follows them");
    }
    return entry;
}

/// From the upper triangle, row by row, to the lower one.
std::vector<double> mirrored(const std::vector<double>& upper, std::int64_t cities) {
    std::vector<double> lower(upper.size());
    auto next = upper.begin();
    for (std::int64_t low = 0; low < cities; ++low) {
        for (std::int64_t high = low + 1; high < cities; ++high) {
            lower[edge_index(high, low)] = *next++;
        }
    }
    return lower;
}

} // namespace

std::span<const MatrixLayout> matrix_layouts() {
    // In a symmetric matrix, one triangle by columns is the other by rows.
    static constexpr std::array<MatrixLayout, 9> all{{{"FULL_MATRIX", true, true, true},
                                                      {"UPPER_ROW", false, false, true},
                                                      {"LOWER_ROW", true, false, false},
                                                      {"UPPER_DIAG_ROW", false, true, true},
                                                      {"LOWER_DIAG_ROW", true, true, false},
                                                      {"UPPER_COL", true, false, false},
                                                      {"LOWER_COL", false, false, true},
                                                      {"UPPER_DIAG_COL", true, true, false},
                                                      {"LOWER_DIAG_COL", false, true, true}}};
    return all;
}

void read_coordinates(parsing::Tokens& tokens, TourProblem& problem) {
    std::vector<CityLine> entries;
    while (std::ssize(entries) < problem.cities) {
        entries.push_back(read_city(tokens, problem, std::ssize(entries) + 1));
    }
    std::sort(entries.begin(), entries.end(), [](const CityLine& a, const CityLine& b) {
        return std::pair(a.number, a.line) < std::pair(b.number, b.line);
    });
    const auto twin = std::adjacent_find(entries.begin(), entries.end(),
                                         [](const CityLine& a, const CityLine& b) { return a.number == b.number; });
    if (twin != entries.end()) {
        throw sg::InvalidInput(parsing::place(tokens.file(), twin[1].line), ": city '", twin->number,
                               "' was already given on line ", twin->line);
    }
    problem.first_number = entries.front().number;
    if (entries.back().number - problem.first_number >= problem.cities) {
        throw sg::InvalidInput(parsing::place(tokens.file(), entries.front().line),
                               ": there is a city '0' and a city '", problem.cities,
                               "'; number the cities from 1 without gaps");
    }
    for (const CityLine& entry : entries) {
        problem.coordinates.push_back(entry.city);
    }
}

void read_distances(parsing::Tokens& tokens, const MatrixLayout& layout, TourProblem& problem) {
    const std::int64_t n = problem.cities;
    const auto next = [&](std::int64_t row, std::int64_t column) {
        return next_number(tokens, n, "the distance between cities ", row + 1, " and ", column + 1);
    };
    std::vector<double> upper;
    for (std::int64_t row = 0; row < n; ++row) {
        for (std::int64_t column = 0; layout.below && column < row; ++column) {
            const double distance = problem.listed.emplace_back(next(row, column));
            const std::int64_t mirror = column * (n - 1) - edge_index(column, 0) + row - column - 1;
            if (layout.above && distance != upper[mirror]) {
                throw sg::InvalidInput(tokens.where(), ": the distance from city ", row + 1, " to ", column + 1,
                                       " is '", distance, "', but the way back is ", upper[mirror],
                                       "; only symmetric problems are supported");
            }
        }
        if (layout.diagonal) {
            next(row, row);
        }
        for (std::int64_t column = row + 1; layout.above && column < n; ++column) {
            upper.push_back(next(row, column));
        }
    }
    if (!layout.below) {
        problem.listed = mirrored(upper, n);
    }
}

void skip_section(parsing::Tokens& tokens) {
    while (moderate_number(tokens.peek())) {
        tokens.next();
    }
}

} // namespace duals
