#include "number_list.hpp"

#include "common/parsing/numbers.hpp"
#include <subgrad/toolkit/text/words.hpp>

#include <algorithm>

namespace duals {
namespace {

/// 1000000 where the shortest form would be 1e+06.
std::string in_full(double number) {
    const bool is_whole = std::abs(number) < 1e18 && number == std::trunc(number);
    return is_whole ? sg::concat(static_cast<std::int64_t>(number)) : sg::concat(number);
}

} // namespace

std::optional<double> moderate_number(std::string_view word) {
    // Nearly every word of these files is a short run of digits.
    if (constexpr std::size_t exact_digits = 15; word.size() <= exact_digits && sg::text::is_digits(word)) {
        std::int64_t whole = 0;
        for (const char digit : word) {
            whole = 10 * whole + (digit - '0');
        }
        return static_cast<double>(whole);
    }
    const std::optional<double> number = parsing::parse_number(word);
    return number && std::abs(*number) <= 1e50 ? number : std::nullopt;
}

NumberList::NumberList(const sg_input& input) : file_(input.name) {
    parsing::Tokens tokens(input);
    for (std::string_view word = tokens.next(); !word.empty(); word = tokens.next()) {
        const std::optional<double> number = moderate_number(word);
        if (!number) {
            throw sg::InvalidInput(tokens.where(), ": ", sg::text::quote(word),
                                   " is not a number between -1e50 and 1e50; this format holds only such numbers, "
                                   "with white space between them");
        }
        line_starts_.resize(static_cast<std::size_t>(tokens.line()), values_.size());
        values_.push_back(*number);
    }
    if (values_.empty()) {
        throw sg::InvalidInput(file_, " is empty");
    }
}

std::int64_t NumberList::line_of(std::size_t position) const {
    return std::upper_bound(line_starts_.begin(), line_starts_.end(), position) - line_starts_.begin();
}

void Cursor::expect_at_least(double count, std::string_view sizes) const {
    if (count > static_cast<double>(remaining())) {
        throw sg::InvalidInput("line ", list_.line_of(position_ - 1), ": ", sizes, " need at least ", in_full(count),
                               " more numbers, but the file ends after ", remaining());
    }
}

void Cursor::expect_end(std::string_view last_item) const {
    if (remaining() > 0) {
        throw sg::InvalidInput("line ", list_.line_of(position_), ": '", in_full(values_[position_]), "' follows ",
                               last_item, ", where the file should end");
    }
}

void Cursor::refuse_end(std::string_view what) const {
    throw sg::InvalidInput("line ", list_.line_of(position_ - 1), ": the file ends before ", what);
}

void Cursor::refuse_last(std::string_view what, std::string_view accepted) const {
    throw sg::InvalidInput("line ", list_.line_of(position_ - 1), ": ", what, " is '", in_full(values_[position_ - 1]),
                           "', but must be ", accepted);
}

} // namespace duals
