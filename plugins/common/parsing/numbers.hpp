// Numbers from text, whatever the locale.
#pragma once

#include <fast_float/fast_float.h>

#include <cmath>
#include <optional>
#include <string_view>

namespace parsing {

/// Reads the finite number that starts at `first`, and gives its end or else nullptr. For inner loops.
inline const char* scan_finite(const char* first, const char* last, char decimal_mark, double& value) {
    const fast_float::parse_options options(fast_float::chars_format::general, decimal_mark);
    const auto [end, error] = fast_float::from_chars_advanced(first, last, value, options);
    return error == std::errc() && std::isfinite(value) ? end : nullptr;
}

/// The number that is all of `word`. It may be `inf`, but not NaN or too large for a double.
std::optional<double> parse_number(std::string_view word, char decimal_mark = '.');

/// The same for a number with its thousands set apart, as in 1,234.5 or 1.234,5 or 1 234 or 1'234.
std::optional<double> parse_grouped_number(std::string_view word, char decimal_mark);

} // namespace parsing
