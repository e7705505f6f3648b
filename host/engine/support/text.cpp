#include "support/text.hpp"

#include <fast_float/fast_float.h>

#include <cmath>

namespace engine {

std::string_view trim(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    const std::size_t first = text.find_first_not_of(blanks);
    return first == std::string_view::npos ? "" : text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> pieces;
    for (std::size_t first = 0; first <= text.size();) {
        const std::size_t end = std::min(text.find(separator, first), text.size());
        pieces.emplace_back(trim(text.substr(first, end - first)));
        first = end + 1;
    }
    return pieces;
}

std::optional<double> parse_number(std::string_view text) {
    text = trim(text);
    if (text.starts_with('+') && !text.starts_with("+-")) {
        text.remove_prefix(1);
    }
    double number = 0;
    const char* end = text.data() + text.size();
    const auto parsed = fast_float::from_chars(text.data(), end, number);
    if (parsed.ec != std::errc() || parsed.ptr != end || std::isnan(number)) {
        return std::nullopt;
    }
    return number;
}

std::string located(const common::Origin& origin) {
    return origin.place.empty() ? "" : origin.place + ": ";
}

} // namespace engine
