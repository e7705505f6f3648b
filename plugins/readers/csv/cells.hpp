// The cells of delimited text: where each ends, and what it holds.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace readers::csv {

/// As a delimiter: any run of spaces and tabs.
inline constexpr char spaces = ' ';
/// As a delimiter: each line is one cell.
inline constexpr char no_delimiter = '\n';

using Cells = std::vector<std::string>;

/// Passes over spaces and tabs, but not over a tab that is the delimiter.
inline const char* skip_padding(const char* at, char delimiter) {
    while (*at == ' ' || (*at == '\t' && delimiter != '\t')) {
        ++at;
    }
    return at;
}

constexpr bool ends_cell(char letter, char delimiter) {
    return letter == delimiter || letter == '\n' || (delimiter == spaces && letter == '\t');
}

/// Takes one record, with its line end, from the front of `lines`, which must end with a line end. A quoted cell may
/// span lines. Gives false and takes nothing where a quote is still open at the end.
bool take_record(std::string_view& lines, char delimiter, Cells& cells);

/// How many cells there are up to the last that is not empty.
std::size_t filled_width(const Cells& cells);

/// A line that starts with #, unless that is a spreadsheet's error such as #N/A.
bool is_comment(std::string_view line);

enum class Content : std::uint8_t {
    missing, ///< empty, or a mark such as NA
    number,  ///< with either decimal mark
    broken,  ///< meant as a number, such as 12% or 1e999
    word     ///< text, a date or a time
};

Content classify(std::string_view cell);

/// Whether the cell is a number where `decimal_mark` is the decimal mark.
bool reads_with(std::string_view cell, char decimal_mark);

} // namespace readers::csv
