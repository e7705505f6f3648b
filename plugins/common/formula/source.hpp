#pragma once

#include <subgrad/cpp/basics.hpp>

#include <string>
#include <string_view>

namespace formula {

/// A byte offset into a formula's text.
using Position = std::uint32_t;

/// "column 7", or "line 2, column 7" where the text has several lines. Columns count characters.
std::string place_in(std::string_view text, Position position);

/// Refuses the formula, showing the place under a caret.
[[noreturn]] void reject(std::string_view text, Position position, const std::string& problem);

} // namespace formula
