// Paths are UTF-8 in the program, whatever the system uses.
#pragma once

#include <filesystem>
#include <string>

namespace cli {

inline std::filesystem::path to_path(const std::string& text) {
    return {std::u8string(text.begin(), text.end())};
}

inline std::string to_text(const std::filesystem::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

} // namespace cli
