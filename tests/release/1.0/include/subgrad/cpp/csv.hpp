// Writes CSV that programs read back exactly and that spreadsheets open safely. Needs only the standard library.
#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>

namespace sg {

/// Whether a spreadsheet would run this text, once any leading apostrophes were gone.
inline bool looks_like_formula(std::string_view text) {
    const std::size_t first = text.find_first_not_of('\'');
    return first != std::string_view::npos && std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

/// Undoes the apostrophe that CsvWriter puts before a formula.
inline std::string_view without_formula_guard(std::string_view field) {
    return field.starts_with('\'') && looks_like_formula(field) ? field.substr(1) : field;
}

/// Collects rows in memory: `csv.text("x").number(0.1).end_row()`.
class CsvWriter {
public:
    /// Quoted where necessary, and with an apostrophe before a formula.
    CsvWriter& text(std::string_view field) {
        separate();
        const bool quoted = field.find_first_of(",;\"\t\r\n") != std::string_view::npos || field.starts_with(' ') ||
                            field.ends_with(' ') || field.starts_with('#');
        content_ += quoted ? "\"" : "";
        content_ += looks_like_formula(field) ? "'" : "";
        for (const char letter : field) {
            content_.append(letter == '"' ? 2 : 1, letter);
        }
        content_ += quoted ? "\"" : "";
        return *this;
    }

    /// The shortest digits that read back as the same number, in any locale. NaN leaves the field empty.
    CsvWriter& number(double value) { return std::isnan(value) ? text("") : digits(value); }
    CsvWriter& integer(std::int64_t value) { return digits(value); }

    void end_row() {
        content_ += '\n';
        row_begun_ = false;
    }

    [[nodiscard]] const std::string& content() const { return content_; }
    /// Forgets the rows so far, and keeps their memory for the next.
    void clear() {
        content_.clear();
        row_begun_ = false;
    }

private:
    void separate() {
        if (row_begun_) {
            content_ += ',';
        }
        row_begun_ = true;
    }

    template <class Number> CsvWriter& digits(Number value) {
        separate();
        std::array<char, 32> buffer{};
        content_.append(buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr);
        return *this;
    }

    std::string content_;
    bool row_begun_ = false;
};

} // namespace sg
