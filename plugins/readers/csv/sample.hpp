// The start of a file as records, from which its layout is worked out.
#pragma once

#include "cells.hpp"

#include <algorithm>
#include <optional>

namespace readers::csv {

struct Record {
    Cells cells;
    std::vector<Content> contents;
    std::int64_t line = 0;
    std::size_t offset = 0; ///< in the sampled text
    bool after_gap = false; ///< an empty row lies above it

    [[nodiscard]] std::int64_t count(Content content) const {
        return std::count(contents.begin(), contents.end(), content);
    }
    /// Cells that are meant as numbers, broken ones too.
    [[nodiscard]] std::int64_t numerals() const { return count(Content::number) + count(Content::broken); }
};

struct Sample {
    char delimiter = no_delimiter;
    std::vector<Record> records;   ///< without comments and empty rows
    std::optional<Record> comment; ///< the last one above the first record, without its #
    std::size_t width = 0;         ///< the commonest number of cells among the records that hold a number
    bool complete = false;         ///< it reaches the end of the text
};

/// `lines` are whole lines, and the first has the number `first_line`.
Sample take_sample(std::string_view lines, std::int64_t first_line, char delimiter, std::size_t most_records);

/// The delimiter that makes the best table of `lines`.
char detect_delimiter(std::string_view lines, bool decimal_comma);

} // namespace readers::csv
