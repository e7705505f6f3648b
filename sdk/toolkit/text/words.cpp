#include "words.hpp"

#include <subgrad/cpp/basics.hpp>

#include <algorithm>

namespace sg::text {

bool is_digits(std::string_view word) {
    return !word.empty() && std::all_of(word.begin(), word.end(), is_digit);
}

std::string_view trim(std::string_view word) {
    static constexpr std::array<std::string_view, 5> spaces{" ", "\t", "\n", "\u00A0", "\u202F"};
    for (std::size_t before = 0; before != word.size();) {
        before = word.size();
        for (const std::string_view space : spaces) {
            word.remove_prefix(word.starts_with(space) ? space.size() : 0);
            word.remove_suffix(word.ends_with(space) ? space.size() : 0);
        }
    }
    return word;
}

std::vector<std::string> split(std::string_view list, char separator) {
    std::vector<std::string> parts;
    for (std::size_t begin = 0; begin < list.size();) {
        const std::size_t end = std::min(list.find(separator, begin), list.size());
        if (const std::string_view part = trim(list.substr(begin, end - begin)); !part.empty()) {
            parts.emplace_back(part);
        }
        begin = end + 1;
    }
    return parts;
}

std::string quote(std::string_view word) {
    constexpr std::size_t longest = 60;
    std::size_t length = std::min(word.size(), longest);
    const auto continues_letter = [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; };
    while (length > 0 && length < word.size() && continues_letter(word[length])) {
        --length;
    }
    std::string shown(word.substr(0, length));
    std::replace_if(
        shown.begin(), shown.end(), [](unsigned char byte) { return byte < ' '; }, ' ');
    return concat("'", shown, length < word.size() ? "...'" : "'");
}

std::string quote_all(const std::vector<std::string>& words) {
    constexpr std::size_t most = 30;
    std::string list;
    for (std::size_t i = 0; i < std::min(words.size(), most); ++i) {
        list += concat(i == 0 ? "" : ", ", quote(words[i]));
    }
    return words.size() > most ? concat(list, " and ", words.size() - most, " more") : list;
}

std::string counted(std::int64_t count, std::string_view noun) {
    return concat(count, " ", noun, count == 1 ? "" : "s");
}

} // namespace sg::text
