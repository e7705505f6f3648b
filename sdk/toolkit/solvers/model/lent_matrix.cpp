#include "lent_matrix.hpp"

namespace sg::solvers {
namespace {

/// Tiles are read in slices of so many rows, which the compiler keeps in vector registers.
constexpr Index slice_rows = 8;
/// Slices that are added up plainly before their sums go into the compensated ones.
constexpr Index slices_per_batch = 32;

using Lanes = Eigen::Array<double, slice_rows, 1>;
using LaneView = Eigen::Map<const Lanes>;

Index sliced_rows(const sg_block& block) {
    const bool has_slices = block.row_starts == nullptr && block.values != nullptr && block.tile_rows > 1 &&
                            block.tile_rows % slice_rows == 0;
    return has_slices ? block.rows - block.rows % block.tile_rows : 0;
}

const double* slice_at(const sg_block& block, Index row) {
    const Index lane = row % block.tile_rows;
    return block.values + (row - lane) * block.stride + lane;
}

void multiply_block(const sg_block& block, In z, double* products) {
    const Vector own = Vector::NullaryExpr(block.columns, [&](Index j) { return z[variable_of(block, j)]; });
    double common = 0;
    for (Index k = 0; k < block.common_count; ++k) {
        common += block.common_values[k] * z[block.common_variables[k]];
    }
    Index i = 0;
    for (const Index end = sliced_rows(block); i < end; i += slice_rows) {
        const double* slice = slice_at(block, i);
        Lanes sums = Lanes::Zero();
        for (Index j = 0; j < block.columns; ++j) {
            sums += own[j] * LaneView(slice + j * block.tile_rows);
        }
        Eigen::Map<Lanes>(products + i) = sums + common;
    }
    for (; i < block.rows; ++i) {
        double sum = 0;
        for_each_stored(block, i, [&](Index j, double value) { sum += value * own[j]; });
        products[i] = sum + common;
    }
}

void add_slices(const sg_block& block, const double* y, std::vector<CompensatedSum>& sums) {
    const Index end = sliced_rows(block);
    for (Index first = 0; first < end; first += slice_rows * slices_per_batch) {
        const Index count = std::min(slices_per_batch, (end - first) / slice_rows);
        std::array<const double*, slices_per_batch> slices{};
        for (Index k = 0; k < count; ++k) {
            slices[k] = slice_at(block, first + k * slice_rows);
        }
        for (Index j = 0; j < block.columns; ++j) {
            Lanes values = Lanes::Zero();
            Lanes magnitudes = Lanes::Zero();
            for (Index k = 0; k < count; ++k) {
                const Lanes terms = LaneView(y + first + k * slice_rows) * LaneView(slices[k] + j * block.tile_rows);
                values += terms;
                magnitudes += terms.abs();
            }
            sums[variable_of(block, j)].add(values.sum(), magnitudes.sum());
        }
    }
}

void add_block(const sg_block& block, const double* y, std::vector<CompensatedSum>& sums) {
    add_slices(block, y, sums);
    for (Index i = sliced_rows(block); i < block.rows; ++i) {
        if (y[i] != 0) {
            for_each_stored(block, i, [&](Index j, double value) { sums[variable_of(block, j)].add(y[i] * value); });
        }
    }
    CompensatedSum total;
    for (Index i = 0; block.common_count > 0 && i < block.rows; ++i) {
        total.add(y[i]);
    }
    for (Index k = 0; k < block.common_count; ++k) {
        const double value = block.common_values[k];
        sums[block.common_variables[k]].add(value * total.value(), std::abs(value) * total.magnitude());
    }
}

} // namespace

Index stored_entries(const sg_block& block) {
    if (block.row_starts != nullptr) {
        return block.row_starts[block.rows] - block.row_starts[0];
    }
    return block.values != nullptr ? block.rows * block.columns : std::min(block.rows, block.columns);
}

void LentMatrix::append(const sg_block& block) {
    blocks_.push_back(block);
    first_rows_.push_back(rows() + block.rows);
    entries_ += stored_entries(block) + block.rows * block.common_count;
}

Vector LentMatrix::times(In z) const {
    Vector products(rows());
    for (std::size_t k = 0; k < blocks_.size(); ++k) {
        multiply_block(blocks_[k], z, products.data() + first_rows_[k]);
    }
    return products;
}

Vector LentMatrix::magnitudes_times(In z) const {
    return Vector::NullaryExpr(rows(), [&](Index i) {
        double sum = 0;
        for_each_entry(i, [&](Index j, double value) { sum += std::abs(value * z[j]); });
        return sum;
    });
}

ColumnSums LentMatrix::transposed_times(In y) const {
    std::vector<CompensatedSum> sums(columns_);
    for (std::size_t k = 0; k < blocks_.size(); ++k) {
        if (!y.segment(first_rows_[k], blocks_[k].rows).isZero(0)) {
            add_block(blocks_[k], y.data() + first_rows_[k], sums);
        }
    }
    return {Vector::NullaryExpr(columns_, [&](Index j) { return sums[j].value(); }),
            Vector::NullaryExpr(columns_, [&](Index j) { return sums[j].magnitude(); })};
}

} // namespace sg::solvers
