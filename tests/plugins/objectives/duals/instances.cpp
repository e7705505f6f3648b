#include "instances.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace instances {
namespace {

int below(int limit, sg::Random& random) {
    return static_cast<int>(random.uniform(0, limit));
}

std::string line_of(const Numbers& numbers) {
    std::string line;
    for (const double number : numbers) {
        line += sg::concat(' ', number);
    }
    return line + '\n';
}

std::string counted_list(const std::vector<int>& indices) {
    std::string line = sg::concat(indices.size());
    for (const int index : indices) {
        line += sg::concat(' ', index + 1);
    }
    return line + '\n';
}

} // namespace

Cover::Cover(int row_count, int column_count, int longest, sg::Random& random) : rows(row_count) {
    for (int j = 0; j < column_count; ++j) {
        std::set<int> covered{j % rows};
        for (int k = below(longest, random); k > 0; --k) {
            covered.insert(below(rows, random));
        }
        columns.emplace_back(covered.begin(), covered.end());
        costs.push_back(1 + below(40, random) / 4.0);
    }
}

std::string Cover::scp() const {
    std::vector<std::vector<int>> covering(rows);
    for (int j = 0; j < std::ssize(columns); ++j) {
        for (const int i : columns[j]) {
            covering[i].push_back(j);
        }
    }
    std::string text = sg::concat(rows, ' ', costs.size(), '\n', line_of(costs));
    for (const std::vector<int>& row : covering) {
        text += counted_list(row);
    }
    return text;
}

std::string Cover::rail() const {
    std::string text = sg::concat(rows, ' ', costs.size(), '\n');
    for (std::size_t j = 0; j < costs.size(); ++j) {
        text += sg::concat(costs[j], ' ', counted_list(columns[j]));
    }
    return text;
}

double Cover::dual(const Numbers& u) const {
    long double value = std::accumulate(u.begin(), u.end(), 0.0L);
    for (std::size_t j = 0; j < costs.size(); ++j) {
        long double reduced = costs[j];
        for (const int i : columns[j]) {
            reduced -= u[i];
        }
        value += std::min(0.0L, reduced);
    }
    return static_cast<double>(value);
}

Assignment::Assignment(int agents, int jobs, sg::Random& random) : costs(agents), needs(agents) {
    for (int i = 0; i < agents; ++i) {
        for (int j = 0; j < jobs; ++j) {
            needs[i].push_back(1 + below(100, random));
            costs[i].push_back(111 - needs[i][j] + below(21, random) - 10);
        }
        capacities.push_back(0.8 * std::accumulate(needs[i].begin(), needs[i].end(), 0.0) / agents);
    }
}

std::string Assignment::file() const {
    std::string text = sg::concat(costs.size(), ' ', costs[0].size(), '\n');
    for (const Matrix* table : {&costs, &needs}) {
        for (const Numbers& agent : *table) {
            text += line_of(agent);
        }
    }
    return text + line_of(capacities);
}

double Assignment::dual(const Numbers& u) const {
    long double value = -std::inner_product(u.begin(), u.end(), capacities.begin(), 0.0L);
    for (std::size_t j = 0; j < costs[0].size(); ++j) {
        double least = sg::infinity;
        for (std::size_t i = 0; i < u.size(); ++i) {
            least = std::min(least, costs[i][j] + u[i] * needs[i][j]);
        }
        value += least;
    }
    return static_cast<double>(value);
}

Tour::Tour(int cities, int side, sg::Random& random) : distances(cities) {
    Matrix places(cities);
    for (Numbers& place : places) {
        place = {1.0 * below(side, random), 1.0 * below(side, random)};
    }
    for (int a = 0; a < cities; ++a) {
        for (const Numbers& place : places) {
            distances[a].push_back(std::round(std::hypot(places[a][0] - place[0], places[a][1] - place[1])));
        }
    }
}

std::string Tour::file(const std::string& format) const {
    const auto has = [&](const char* part) { return format.find(part) != std::string::npos; };
    std::string text = sg::concat("TYPE: TSP\nDIMENSION: ", distances.size(), "\nEDGE_WEIGHT_TYPE: EXPLICIT\n",
                                  "EDGE_WEIGHT_FORMAT: ", format, "\nEDGE_WEIGHT_SECTION\n");
    for (std::size_t outer = 0; outer < distances.size(); ++outer) {
        Numbers line;
        for (std::size_t inner = 0; inner < distances.size(); ++inner) {
            const auto [row, column] = has("COL") ? std::pair(inner, outer) : std::pair(outer, inner);
            if (has("FULL") || has(row == column ? "DIAG" : row < column ? "UPPER" : "LOWER")) {
                line.push_back(distances[row][column]);
            }
        }
        text += line_of(line);
    }
    return text + "EOF\n";
}

double Tour::dual(const Numbers& u) const {
    const std::size_t n = u.size();
    const auto weight = [&](std::size_t a, std::size_t b) { return distances[a][b] + u[a] + u[b]; };
    long double value = -2 * std::accumulate(u.begin(), u.end(), 0.0L);
    Numbers from_first;
    std::vector<std::pair<double, std::size_t>> outside;
    for (std::size_t city = 1; city < n; ++city) {
        from_first.push_back(weight(0, city));
        outside.emplace_back(city == 1 ? 0 : sg::infinity, city);
    }
    while (!outside.empty()) {
        const auto nearest = std::min_element(outside.begin(), outside.end());
        const auto [joining_weight, joined] = *nearest;
        outside.erase(nearest);
        value += joining_weight;
        for (auto& [key, city] : outside) {
            key = std::min(key, weight(joined, city));
        }
    }
    std::sort(from_first.begin(), from_first.end());
    return static_cast<double>(value + from_first[0] + from_first[1]);
}

std::string objective(const std::string& name, const test::TempFolder& folder, const std::string& content) {
    return name + " data=" + test::in_quotes(folder.write("instance.txt", content));
}

} // namespace instances
