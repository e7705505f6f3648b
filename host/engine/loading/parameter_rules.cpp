#include "loading/parameter_rules.hpp"

#include "support/abi.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

#include <subgrad/cpp/spelling.hpp>

#include <charconv>
#include <cmath>

namespace engine {
namespace {

class Interval {
public:
    explicit Interval(const char* range) : text_(range != nullptr ? range : "(-inf, inf)") {
        const bool has_brackets =
            (text_.starts_with('(') || text_.starts_with('[')) && (text_.ends_with(')') || text_.ends_with(']'));
        const auto ends = has_brackets ? parse_list(text_.substr(1, text_.size() - 2)) : std::nullopt;
        if (!ends || ends->size() != 2 || ends->front() > ends->back()) {
            refuse("the range '{}' is not an interval such as (0, 1] or [0, inf)", text_);
        }
        low_ = ends->front();
        high_ = ends->back();
    }

    [[nodiscard]] bool contains(double number) const {
        return (text_.front() == '[' ? number >= low_ : number > low_) &&
               (text_.back() == ']' ? number <= high_ : number < high_);
    }
    [[nodiscard]] const std::string& text() const { return text_; }

private:
    std::string text_;
    double low_ = 0;
    double high_ = 0;
};

double parse_real(const std::string& text) {
    const auto number = parse_number(text);
    if (!number) {
        refuse("'{}' is not a number; write one such as 2, 0.5 or 1e-6", text);
    }
    return *number;
}

std::int64_t parse_integer(const std::string& text) {
    std::int64_t integer = 0;
    const char* end = text.data() + text.size();
    if (const auto parsed = std::from_chars(text.data(), end, integer); parsed.ec == std::errc() && parsed.ptr == end) {
        return integer;
    }
    const auto number = parse_number(text);
    if (!number || *number != std::floor(*number) || std::abs(*number) >= 0x1p63) {
        refuse("'{}' is not a whole number below 2^63; write one such as 20 or 1e6", text);
    }
    return static_cast<std::int64_t>(*number);
}

std::int64_t parse_boolean(const std::string& text) {
    const std::string word = sg::lower_case(text);
    if (word == "true" || word == "yes" || word == "1") {
        return 1;
    }
    if (word != "false" && word != "no" && word != "0") {
        refuse("'{}' is neither true nor false", text);
    }
    return 0;
}

void check_choice(const sg_parameter& parameter, const std::string& text) {
    const std::vector<std::string> words = split(text_or_empty(parameter.range), '|');
    if (std::find(words.begin(), words.end(), text) == words.end()) {
        refuse("'{}' is not a choice. {}", text, suggest(text, words));
    }
}

} // namespace

bool is_list(const sg_parameter& parameter) {
    return parameter.type == SG_NUMBERS || parameter.type == SG_POINT;
}

bool is_file(const sg_parameter& parameter) {
    return parameter.type == SG_INPUT || parameter.type == SG_TABLE || parameter.type == SG_OUTPUT;
}

std::optional<std::vector<double>> parse_list(const std::string& text) {
    std::vector<double> numbers;
    for (const std::string& piece : split(text, ',')) {
        const auto number = parse_number(piece);
        if (!number) {
            return std::nullopt;
        }
        numbers.push_back(*number);
    }
    return numbers;
}

Value parse_value(const sg_parameter& parameter, const std::string& text) {
    Value value;
    value.text = text;
    if (parameter.type == SG_REAL) {
        value.numbers = {parse_real(text)};
    } else if (parameter.type == SG_INTEGER) {
        value.integer = parse_integer(text);
        value.numbers = {static_cast<double>(value.integer)};
    } else if (parameter.type == SG_BOOLEAN) {
        value.integer = parse_boolean(text);
    } else if (parameter.type == SG_WORD) {
        check_choice(parameter, text);
    } else if (parameter.type != SG_TEXT && text.empty()) {
        refuse("nothing was given; write {}", is_list(parameter) ? "numbers with commas, or a file" : "a file's path");
    } else if (is_list(parameter)) {
        value.numbers = parse_list(text).value_or(std::vector<double>());
    }
    check_range(parameter, value.numbers);
    return value;
}

void check_range(const sg_parameter& parameter, const std::vector<double>& numbers) {
    if (numbers.empty()) {
        return;
    }
    const Interval interval(parameter.range);
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        if (!interval.contains(numbers[i])) {
            const std::string entry = numbers.size() > 1 ? fmt::format(" (entry {})", i + 1) : "";
            refuse("{}{} is out of range; it must be in {}", numbers[i], entry, interval.text());
        }
    }
}

void check_declaration(const sg_parameter& parameter) {
    if (parameter.type < SG_REAL || parameter.type > SG_OUTPUT) {
        refuse("its type {} is not one that this host knows", parameter.type);
    }
    if (parameter.type == SG_REAL || parameter.type == SG_INTEGER || is_list(parameter)) {
        const Interval well_formed(parameter.range);
    }
    if (parameter.type == SG_WORD && text_or_empty(parameter.range).empty()) {
        refuse("a choice needs its words in `range`, such as \"path|dynamic\"");
    }
    if (const std::string fallback = text_or_empty(parameter.default_value); !fallback.empty()) {
        try {
            parse_value(parameter, fallback);
        } catch (const Failure& failure) {
            refuse("its default is not valid: {}", failure.what());
        }
    }
}

} // namespace engine
