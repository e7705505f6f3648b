// What the readers of LP, MPS and .dec files share.
#pragma once

#include <subgrad/cpp/host.hpp>

#include <span>

namespace lagrangian {

using Words = std::vector<std::string_view>;

/// A whole file, by lines.
struct Text {
    std::string name;
    std::vector<std::string> lines;
};

/// A fault in a line, which counts from 1. That of an empty file is given as 0.
struct SyntaxError : sg::InvalidInput {
    SyntaxError(const Text& text, std::size_t at, std::string_view fault);
    std::size_t line;
};

/// Reads the file that a parameter names.
Text read_text(sg::Host host, const char* parameter);

inline constexpr std::string_view white_space = " \t\r\f\v";

Words words_of(std::string_view line);

/// Compares in any letter case with keywords that are in lower case.
bool is_one_of(std::string_view word, std::initializer_list<std::string_view> keywords);

/// The reason to refuse a model that has `feature`.
std::string unsupported(std::string_view feature);

} // namespace lagrangian
