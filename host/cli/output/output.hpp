// All that the program prints: its result on standard output, and remarks on standard error.
#pragma once

#include <nlohmann/json.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace cli {

using Json = nlohmann::ordered_json;

/// Both throw where standard output cannot take it all.
void print_text(std::string_view text);
void print_json(const Json& document);

/// "label: message" on standard error.
void print_remark(std::string_view label, std::string_view message);

/// Reports the exception that is being handled, and gives the exit code.
int report_exception(bool as_json) noexcept;

/// Null for a null pointer.
Json json_text(const char* text);
/// An array, whose elements are copied.
Json json_texts(const char* const* texts, int64_t count);

/// A whole document, with its final newline.
std::string format_json(const Json& document);
/// Lines of aligned columns, however long.
std::string format_columns(const std::vector<std::vector<std::string>>& rows);
/// Indented lines of aligned columns. The last column is wrapped.
std::string format_table(const std::vector<std::vector<std::string>>& rows);
/// Wrapped lines, of which all but the first are indented.
std::string format_paragraph(std::string_view text, std::size_t indent = 0);

} // namespace cli
