#include "common/formula/source.hpp"

#include <algorithm>

namespace formula {
namespace {

bool continues_character(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

std::size_t characters_in(std::string_view text) {
    return text.size() - static_cast<std::size_t>(std::count_if(text.begin(), text.end(), continues_character));
}

std::size_t line_start(std::string_view text, Position position) {
    return text.substr(0, position).rfind('\n') + 1;
}

std::size_t character_start(std::string_view text, std::size_t position) {
    while (position > 0 && position < text.size() && continues_character(text[position])) {
        --position;
    }
    return position;
}

} // namespace

std::string place_in(std::string_view text, Position position) {
    const std::size_t start = line_start(text, position);
    const std::string column = sg::concat("column ", characters_in(text.substr(start, position - start)) + 1);
    const auto line = std::count(text.begin(), text.begin() + position, '\n') + 1;
    return text.find('\n') == std::string_view::npos ? column : sg::concat("line ", line, ", ", column);
}

void reject(std::string_view text, Position position, const std::string& problem) {
    constexpr std::size_t context = 50;
    const std::size_t first = character_start(
        text, std::max(line_start(text, position), position - std::min<std::size_t>(position, context)));
    const std::size_t end =
        character_start(text, std::min({text.find('\n', position), position + context, text.size()}));
    std::string excerpt(text.substr(first, end - first));
    std::replace_if(
        excerpt.begin(), excerpt.end(), [](char byte) { return static_cast<unsigned char>(byte) < ' '; }, ' ');
    throw sg::InvalidInput(place_in(text, position), ": ", problem, "\n  ", excerpt, "\n  ",
                           std::string(characters_in(text.substr(first, position - first)), ' '), "^");
}

} // namespace formula
