#include "cli/output/output.hpp"

#include "cli/output/status_line.hpp"
#include "cli/support/engine.hpp"
#include "cli/support/errors.hpp"
#include "cli/support/platform.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <new>

namespace cli {
namespace {

std::size_t letter_count(std::string_view text) {
    const auto starts_letter = [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; };
    return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), starts_letter));
}

std::vector<std::size_t> column_widths(const std::vector<std::vector<std::string>>& rows) {
    std::vector<std::size_t> widths;
    for (const std::vector<std::string>& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t column = 0; column + 1 < row.size(); ++column) {
            widths[column] = std::max(widths[column], letter_count(row[column]));
        }
    }
    return widths;
}

std::string all_but_last_cell(const std::vector<std::string>& row, const std::vector<std::size_t>& widths) {
    std::string line;
    for (std::size_t column = 0; column + 1 < row.size(); ++column) {
        line += row[column] + std::string(widths[column] - letter_count(row[column]) + 2, ' ');
    }
    return line;
}

int report_problem(const char* status, const char* message, int exit_code, bool as_json) {
    print_remark(status, message);
    if (as_json && !platform::has_written_output()) {
        print_json({{"status", status}, {"message", message}});
    }
    return exit_code;
}

int report_by_type(bool as_json) {
    try {
        throw;
    } catch (const InputError& error) {
        return report_problem("error", error.what(), exit_bad_input, as_json);
    } catch (const std::bad_alloc&) {
        return report_problem("failed", "there is not enough memory.", exit_no_answer, as_json);
    } catch (const std::exception& error) {
        return report_problem("failed", error.what(), exit_no_answer, as_json);
    }
}

} // namespace

void print_text(std::string_view text) {
    if (const std::error_code error = platform::write_output(text)) {
        throw std::runtime_error(fmt::format("cannot write to standard output: {}.", error.message()));
    }
}

void print_json(const Json& document) {
    print_text(format_json(document));
}

void print_remark(std::string_view label, std::string_view message) {
    StatusLine::write_above(fmt::format("{}: {}\n", label, message));
}

int report_exception(bool as_json) noexcept {
    try {
        return report_by_type(as_json);
    } catch (...) {
        platform::write_error("failed: the report could not be written to standard output.\n");
        return exit_no_answer;
    }
}

Json json_text(const char* text) {
    return text == nullptr ? Json() : Json(text);
}

Json json_texts(const char* const* texts, int64_t count) {
    Json array = Json::array();
    for (const char* text : items(texts, count)) {
        array.push_back(text);
    }
    return array;
}

std::string format_json(const Json& document) {
    return document.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string format_columns(const std::vector<std::vector<std::string>>& rows) {
    const std::vector<std::size_t> widths = column_widths(rows);
    std::string table;
    for (const std::vector<std::string>& row : rows) {
        const std::string line = all_but_last_cell(row, widths) + row.back();
        table += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
    }
    return table;
}

std::string format_table(const std::vector<std::vector<std::string>>& rows) {
    const std::vector<std::size_t> widths = column_widths(rows);
    std::string table;
    for (const std::vector<std::string>& row : rows) {
        const std::string line = "  " + all_but_last_cell(row, widths);
        table += line + format_paragraph(row.back(), letter_count(line));
    }
    return table;
}

std::string format_paragraph(std::string_view text, std::size_t indent) {
    constexpr std::size_t page_width = 100;
    constexpr std::size_t narrowest = 40;
    const std::size_t width = page_width - std::min(indent, page_width - narrowest);
    std::string lines;
    while (true) {
        std::size_t end = std::min(text.find('\n'), text.size());
        if (end > width) {
            const std::size_t space = text.rfind(' ', width);
            end = std::min(end, space == std::string_view::npos ? text.find(' ') : space);
        }
        lines += fmt::format("{}\n", text.substr(0, end));
        if (end + 1 >= text.size()) {
            return lines;
        }
        text.remove_prefix(end + 1);
        lines.append(indent, ' ');
    }
}

} // namespace cli
