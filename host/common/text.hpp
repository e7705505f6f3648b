// Text and paths are UTF-8 in the host, whatever the system uses.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace common {

inline std::filesystem::path to_path(std::string_view utf8) {
    return {std::u8string(utf8.begin(), utf8.end())};
}

inline std::string to_utf8(const std::filesystem::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

inline std::string text_or_empty(const char* text) {
    return text != nullptr ? text : "";
}

} // namespace common
