#include "cells.hpp"

#include "common/parsing/numbers.hpp"
#include <subgrad/toolkit/text/words.hpp>

#include <subgrad/cpp/spelling.hpp>

#include <array>

namespace readers::csv {
namespace {

/// Adds the quoted text that opens at `at` to `cell`. Gives the place after it, or nullptr where it does not close.
const char* take_quoted(const char* at, const char* end, std::string& cell) {
    for (++at; at != end; ++at) {
        if (*at == '"' && *++at != '"') {
            return at;
        }
        cell += *at;
    }
    return nullptr;
}

bool starts_with_spreadsheet_error(std::string_view cell) {
    static constexpr std::array errors{"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"};
    return std::any_of(errors.begin(), errors.end(), [&](const char* error) { return cell.starts_with(error); });
}

bool marks_missing(std::string_view cell) {
    static constexpr std::array marks{"", "na", "n/a", "nan", "-nan", "null", "none", "?", "-", "--", "."};
    return std::find(marks.begin(), marks.end(), sg::lower_case(cell)) != marks.end() ||
           starts_with_spreadsheet_error(cell);
}

/// A number with a currency, a percent sign or the like, or one that overflows or has Fortran's exponent.
bool is_dressed_number(std::string_view cell) {
    std::string bare(cell);
    for (const std::string_view dress : {"R$", "$", "€", "£", "¥", "%", "(", ")", "<", ">", "=", "'", "\""}) {
        for (std::size_t at = bare.find(dress); at != std::string::npos; at = bare.find(dress, at)) {
            bare.erase(at, dress.size());
        }
    }
    std::string_view rest = sg::text::trim(bare);
    const std::size_t exponent = rest.find_first_of("eEdD");
    if (exponent != std::string_view::npos && parsing::parse_number(rest.substr(exponent + 1))) {
        rest = rest.substr(0, exponent);
    }
    return reads_with(rest, '.') || reads_with(rest, ',');
}

} // namespace

bool take_record(std::string_view& lines, char delimiter, Cells& cells) {
    cells.clear();
    const char* at = lines.data();
    for (bool more = true; more;) {
        std::string& cell = cells.emplace_back();
        at = skip_padding(at, delimiter);
        const bool quoted = *at == '"';
        if (quoted) {
            at = take_quoted(at, lines.data() + lines.size(), cell);
            if (at == nullptr) {
                return false;
            }
        }
        const char* const begin = at;
        while (!ends_cell(*at, delimiter)) {
            ++at;
        }
        const std::string_view rest = sg::text::trim({begin, static_cast<std::size_t>(at - begin)});
        // The quote stays, so that "1"2 is not taken for 12.
        cell.append(quoted && !rest.empty() ? "\"" : "").append(rest);
        at = delimiter == spaces ? skip_padding(at, delimiter) : at;
        more = *at != '\n';
        at += more && delimiter == spaces ? 0 : 1;
    }
    lines.remove_prefix(static_cast<std::size_t>(at - lines.data()));
    return true;
}

std::size_t filled_width(const Cells& cells) {
    std::size_t width = cells.size();
    while (width > 0 && cells[width - 1].empty()) {
        --width;
    }
    return width;
}

bool is_comment(std::string_view line) {
    line = sg::text::trim(line);
    return line.starts_with('#') && !starts_with_spreadsheet_error(line);
}

bool reads_with(std::string_view cell, char decimal_mark) {
    return !cell.ends_with(',') &&
           (parsing::parse_number(cell, decimal_mark) || parsing::parse_grouped_number(cell, decimal_mark));
}

Content classify(std::string_view cell) {
    cell = sg::text::trim(cell);
    if (reads_with(cell, '.') || reads_with(cell, ',')) {
        return Content::number;
    }
    if (marks_missing(cell)) {
        return Content::missing;
    }
    return is_dressed_number(cell) ? Content::broken : Content::word;
}

} // namespace readers::csv
