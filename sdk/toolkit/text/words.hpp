// Small pieces of text: taking them apart, and showing them in messages.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace sg::text {

constexpr bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// True where `word` is one or more digits and nothing else.
bool is_digits(std::string_view word);

/// Without white space at either end, no-break spaces included.
std::string_view trim(std::string_view word);

/// The trimmed parts between separators, without the empty ones.
std::vector<std::string> split(std::string_view list, char separator);

/// In quotes, on one line, and cut short where it is long.
std::string quote(std::string_view word);

/// "'a', 'b', 'c'", cut short where there are many.
std::string quote_all(const std::vector<std::string>& words);

/// "1 row", "2 rows"
std::string counted(std::int64_t count, std::string_view noun);

} // namespace sg::text
