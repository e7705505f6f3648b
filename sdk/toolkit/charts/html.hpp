// The pieces of a page that needs no script, font or network. Arguments called `text` are escaped; `html` is trusted.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sg::charts {

std::string escaped(std::string_view text);
/// With that many significant digits at most; a dash where it is not finite.
std::string rounded(double number, int digits);

/// `tag` may have attributes after its name.
std::string element(std::string_view tag, std::string_view html);
std::string paragraph(std::string_view text);
std::string section(std::string_view heading_text, std::string_view html);

using Cells = std::vector<std::vector<std::string>>;
/// The first `heading_rows` of the texts are headings.
std::string table(const Cells& texts, std::size_t heading_rows = 1);

std::string page(std::string_view title_text, std::string_view body_html);

} // namespace sg::charts
