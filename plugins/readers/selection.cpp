#include "selection.hpp"

#include "common/parsing/numbers.hpp"
#include <subgrad/toolkit/text/words.hpp>

#include <subgrad/cpp/spelling.hpp>

#include <span>

namespace readers {
namespace {

std::span<const char* const> words_of(const char* const* words, std::int64_t count) {
    return {words, static_cast<std::size_t>(count)};
}

/// Lowers the capitals of ASCII, Latin-1, Greek and Cyrillic.
std::string fold_case(std::string_view name) {
    std::string folded = sg::lower_case(sg::text::trim(name));
    for (std::size_t i = 0; i + 1 < folded.size(); ++i) {
        const unsigned lead = static_cast<unsigned char>(folded[i]);
        const unsigned letter = (lead & 0x1FU) << 6U | (static_cast<unsigned char>(folded[i + 1]) & 0x3FU);
        const bool capital = (letter >= U'À' && letter <= U'Þ' && letter != U'×') ||
                             (letter >= U'Α' && letter <= U'Ω') || (letter >= U'А' && letter <= U'Я');
        if ((lead & 0xE0U) == 0xC0U && capital) {
            const unsigned small = letter + 0x20U;
            folded[i] = static_cast<char>(0xC0U | small >> 6U);
            folded[i + 1] = static_cast<char>(0x80U | (small & 0x3FU));
        }
    }
    return folded;
}

/// Exact matches, or else those in another letter case.
std::vector<std::size_t> columns_named(std::string_view wanted, const std::vector<std::string>& names) {
    const std::string folded = fold_case(wanted);
    std::vector<std::size_t> exact;
    std::vector<std::size_t> similar;
    for (std::size_t j = 0; j < names.size(); ++j) {
        if (!names[j].empty() && fold_case(names[j]) == folded) {
            (names[j] == wanted ? exact : similar).push_back(j);
        }
    }
    return exact.empty() ? similar : exact;
}

std::size_t find_column(std::string_view wanted, const std::vector<std::string>& names, std::string_view file) {
    const std::vector<std::size_t> matches = columns_named(wanted, names);
    if (matches.size() == 1) {
        return matches.front();
    }
    if (!matches.empty()) {
        throw sg::InvalidInput(file, ": both column ", matches[0] + 1, " and column ", matches[1] + 1, " are named ",
                               sg::text::quote(wanted), ". Give the number of the one that you mean");
    }
    const double number = sg::text::is_digits(wanted) ? parsing::parse_number(wanted).value_or(0) : 0;
    if (number >= 1 && number <= static_cast<double>(names.size())) {
        return static_cast<std::size_t>(number) - 1;
    }
    const std::string problem = sg::concat(file, " has no column ", sg::text::quote(wanted), ". ");
    if (std::all_of(names.begin(), names.end(), [](const std::string& name) { return name.empty(); })) {
        throw sg::InvalidInput(problem, "It has no header, so give a number from 1 to ", names.size());
    }
    const std::string_view nearest = sg::nearest_word(wanted, names);
    throw sg::InvalidInput(problem, nearest.empty() ? "" : sg::concat("Did you mean ", sg::text::quote(nearest), "? "),
                           "Its columns are ", sg::text::quote_all(names));
}

} // namespace

Selection select_columns(const sg_table_request& request, const std::vector<std::string>& names,
                         std::string_view file) {
    Selection selection;
    const bool only_needed = (request.flags & SG_READ_ONLY_NEEDED) != 0;
    selection.demands.assign(names.size(), only_needed ? Demand::unwanted : Demand::optional);
    for (const char* wanted : words_of(request.needed, request.needed_count)) {
        selection.needed.push_back(find_column(wanted, names, file));
        selection.demands[selection.needed.back()] = Demand::needed;
    }
    for (const char* ignored : words_of(request.ignored, request.ignored_count)) {
        const std::size_t column = find_column(ignored, names, file);
        if (selection.demands[column] == Demand::needed) {
            throw sg::InvalidInput(file, ": ", describe_column(names, column), " cannot be both used and ignored");
        }
        selection.demands[column] = Demand::unwanted;
    }
    return selection;
}

bool is_requested(const sg_table_request& request, std::string_view name) {
    const std::string folded = fold_case(name);
    const auto mentions = [&](std::span<const char* const> words) {
        return std::any_of(words.begin(), words.end(), [&](const char* word) { return fold_case(word) == folded; });
    };
    return mentions(words_of(request.needed, request.needed_count)) ||
           mentions(words_of(request.ignored, request.ignored_count));
}

std::string describe_column(const std::vector<std::string>& names, std::size_t column) {
    return sg::concat("column ", column + 1,
                      names[column].empty() ? "" : sg::concat(" (", sg::text::quote(names[column]), ")"));
}

} // namespace readers
