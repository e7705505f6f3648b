// Help that is made from the table of commands and the components' own descriptions, so it cannot fall behind them.
#pragma once

#include <string>

namespace cli {

/// In roff.
std::string man_page();
/// In Markdown.
std::string component_reference();
/// What the last word of `line` could become, one word to a line. After an equals sign, only what follows it.
std::string completions(const std::string& line);

} // namespace cli
