#include "numbers.hpp"
#include <subgrad/toolkit/text/words.hpp>

#include <subgrad/cpp/basics.hpp>
#include <subgrad/cpp/spelling.hpp>

namespace parsing {
namespace {

bool take_prefix(std::string_view& word, std::string_view prefix) {
    const bool found = word.starts_with(prefix);
    word.remove_prefix(found ? prefix.size() : 0);
    return found;
}

double take_sign(std::string_view& word) {
    if (take_prefix(word, "-") || take_prefix(word, "\u2212")) {
        return -1;
    }
    take_prefix(word, "+");
    return 1;
}

std::string_view take_digits(std::string_view& word) {
    const std::string_view digits = word.substr(0, word.find_first_not_of("0123456789"));
    word.remove_prefix(digits.size());
    return digits;
}

} // namespace

std::optional<double> parse_number(std::string_view word, char decimal_mark) {
    const double sign = take_sign(word);
    if (word.empty() || word.front() == '-') {
        return std::nullopt;
    }
    double value = 0;
    const char* const end = word.data() + word.size();
    if (scan_finite(word.data(), end, decimal_mark, value) == end) {
        return sign * value;
    }
    const std::string lowered = sg::lower_case(word);
    return lowered == "inf" || lowered == "infinity" ? std::optional(sign * sg::infinity) : std::nullopt;
}

std::optional<double> parse_grouped_number(std::string_view word, char decimal_mark) {
    std::string plain = take_sign(word) < 0 ? "-" : "";
    const std::string_view leading = take_digits(word);
    if (leading.empty() || leading.size() > 3 || leading.front() == '0') {
        return std::nullopt;
    }
    plain += leading;
    for (const std::string_view separator : {decimal_mark == '.' ? "," : ".", " ", "'", "\u2019", "\u00A0", "\u202F"}) {
        if (!word.starts_with(separator)) {
            continue;
        }
        while (take_prefix(word, separator)) {
            const std::string_view group = take_digits(word);
            if (group.size() != 3) {
                return std::nullopt;
            }
            plain += group;
        }
        return word.empty() || word.front() == decimal_mark ? parse_number(plain.append(word), decimal_mark)
                                                            : std::nullopt;
    }
    return std::nullopt;
}

} // namespace parsing
