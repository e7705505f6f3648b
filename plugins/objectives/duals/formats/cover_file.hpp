// Set covering problems in the two layouts of OR-Library.
#pragma once

#include "lists.hpp"

#include <subgrad/subgrad.h>

namespace duals {

struct Cover {
    std::int32_t rows = 0;
    std::vector<double> costs;
    Lists columns;            ///< the rows that each covers, from 0 and rising
    std::int64_t repeats = 0; ///< entries that the file listed again, and that count once

    bool operator==(const Cover&) const = default;
};

enum class CoverLayout { automatic, scp, rail };

/// Throws sg::InvalidInput, also where a row has no column.
Cover read_cover(const sg_input& input, CoverLayout layout = CoverLayout::automatic);

} // namespace duals
