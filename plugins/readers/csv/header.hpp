// Tells the title, the header and the data apart.
#pragma once

#include "sample.hpp"

#include <subgrad/cpp/host.hpp>

namespace readers::csv {

/// What the user has settled. The rest is worked out from the file.
struct Options {
    std::optional<char> delimiter;
    std::optional<char> decimal_mark;
    std::optional<bool> header;
    std::int64_t skip = 0;
    bool drop_missing = false;
    std::optional<bool> drop_totals;
};

/// One reading of one file.
struct Job {
    sg::Host host;
    std::string_view file;
    const sg_table_request* request = nullptr;
    Options options;
    std::int64_t expected_bytes = -1; ///< see sg_input

    [[nodiscard]] bool wants_labels() const { return (request->flags & SG_READ_LABELS) != 0; }
};

struct Heading {
    std::vector<std::string> names; ///< one per column; empty where a column has none
    bool named = false;
    std::size_t first_row = 0; ///< among the sample's records
};

/// The sample must hold a number.
Heading find_heading(const Sample& sample, const Job& job);

/// Whether the first column only numbers the rows: whole numbers, all different.
bool starts_with_index(const Sample& sample, std::size_t first_row);

} // namespace readers::csv
