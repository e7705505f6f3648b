// The matrices of several blocks of terms as one, read where they lie.
#pragma once

#include "arithmetic.hpp"

#include <subgrad/terms.h>

namespace sg::solvers {

/// Calls `visit(j, value)` for each stored entry in a row of the block's own columns.
template <class Visit> void for_each_stored(const sg_block& block, Index i, Visit visit) {
    if (block.row_starts != nullptr) {
        for (Index entry = block.row_starts[i]; entry < block.row_starts[i + 1]; ++entry) {
            visit(Index{block.column_indices[entry]}, block.values[entry]);
        }
    } else if (block.values == nullptr) {
        if (i < block.columns) {
            visit(i, 1.0);
        }
    } else {
        const bool is_tiled = block.tile_rows > 1 && i < block.rows - block.rows % block.tile_rows;
        const Index step = is_tiled ? block.tile_rows : 1;
        const Index lane = is_tiled ? i % step : 0;
        const double* first = block.values + (i - lane) * block.stride + lane;
        for (Index j = 0; j < block.columns; ++j) {
            visit(j, first[j * step]);
        }
    }
}

inline Index variable_of(const sg_block& block, Index column) {
    return block.variables != nullptr ? block.variables[column] : block.first_variable + column;
}

/// Calls `visit(variable, value)` for each entry of a row, the common ones included. Some values may be 0.
template <class Visit> void for_each_entry(const sg_block& block, Index i, Visit visit) {
    for_each_stored(block, i, [&](Index j, double value) { visit(variable_of(block, j), value); });
    for (Index k = 0; k < block.common_count; ++k) {
        visit(Index{block.common_variables[k]}, block.common_values[k]);
    }
}

/// The number of entries that a block stores, without the common ones.
Index stored_entries(const sg_block& block);

/// A'y, with the sum of the magnitudes of the terms in each entry.
struct ColumnSums {
    Vector values;
    Vector magnitudes;
};

class LentMatrix {
public:
    explicit LentMatrix(Index columns = 0) : columns_(columns) {}

    void append(const sg_block& block);

    [[nodiscard]] Index rows() const { return first_rows_.back(); }
    [[nodiscard]] Index columns() const { return columns_; }
    [[nodiscard]] Index entries() const { return entries_; }

    template <class Visit> void for_each_entry(Index row, Visit visit) const {
        const Index k = std::ranges::upper_bound(first_rows_, row) - first_rows_.begin() - 1;
        solvers::for_each_entry(blocks_[k], row - first_rows_[k], visit);
    }

    [[nodiscard]] Vector times(In z) const;
    /// |A| |z|
    [[nodiscard]] Vector magnitudes_times(In z) const;
    /// Each entry is right to a few roundings of its magnitude, however many rows there are.
    [[nodiscard]] ColumnSums transposed_times(In y) const;

private:
    Index columns_;
    Index entries_ = 0;
    std::vector<sg_block> blocks_;
    IndexList first_rows_{0};
};

} // namespace sg::solvers
