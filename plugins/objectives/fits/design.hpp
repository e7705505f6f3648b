// The linear model behind every fit. Only this class knows how the data is stored.
#pragma once

#include <subgrad/cpp/terms.hpp>
#include <subgrad/toolkit/data/dataset.hpp>
#include <subgrad/toolkit/kernels/store.hpp>

namespace fits {

using sg::kernels::Kink;
using RowList = std::vector<sg::Index>;
using Tile = Eigen::Array<double, sg::kernels::tile_rows, Eigen::Dynamic>;
using TileColumn = Eigen::Array<double, sg::kernels::tile_rows, 1>;

/// The matrix A with a row per observation: a 1 where there is an intercept, then the features. A residual is an entry
/// of A x - y. Dense features are rearranged in place into the kernels' tiles; the few rows left over stay as they are.
class Design {
public:
    Design(sg::data::Dataset dataset, bool intercept, sg::Host host);

    [[nodiscard]] sg::Index rows() const { return data_.rows; }
    [[nodiscard]] sg::Index features() const { return data_.columns(); }
    [[nodiscard]] sg::Index dimension() const { return features() + (intercept_ ? 1 : 0); }
    [[nodiscard]] sg::Index entries() const { return is_sparse() ? data_.row_starts.back() : rows() * features(); }
    [[nodiscard]] bool has_intercept() const { return intercept_; }
    [[nodiscard]] bool is_sparse() const { return data_.is_sparse(); }
    [[nodiscard]] double response(sg::Index i) const { return data_.response[i]; }
    [[nodiscard]] double weight(sg::Index i) const { return data_.weight(i); }
    [[nodiscard]] std::vector<std::string> names() const;
    /// Null where all are 1.
    [[nodiscard]] const double* weights() const { return data_.weights.size() != 0 ? data_.weights.data() : nullptr; }
    /// Lends A x - y.
    [[nodiscard]] sg::Block residuals() const;
    /// Lends the weighted sum of the rows' losses.
    [[nodiscard]] sg::Terms terms(Kink kink) const;

    /// Calls `visit(j, value)` for the stored features of a row.
    template <class Visit> void for_each_feature(sg::Index i, Visit visit) const {
        if (is_sparse()) {
            for (sg::Index entry = data_.row_starts[i]; entry < data_.row_starts[i + 1]; ++entry) {
                visit(sg::Index{data_.column_indices[entry]}, data_.values[entry]);
            }
            return;
        }
        const sg::Index count = features();
        const sg::Index lane = i < tiled_rows_ ? i % sg::kernels::tile_rows : 0;
        const sg::Index stride = i < tiled_rows_ ? sg::kernels::tile_rows : 1;
        const double* first = data_.values + (i - lane) * count + lane;
        for (sg::Index j = 0; j < count; ++j) {
            visit(j, first[j * stride]);
        }
    }

    /// Calls `visit(first_row, features)` for each tile, and gives the first row that is in none.
    template <class Visit> sg::Index for_each_tile(Visit visit) const {
        constexpr sg::Index tiles_ahead = 4; // so that memory stays busy during the visits
        for (sg::Index first = 0; first < tiled_rows_; first += sg::kernels::tile_rows) {
            for (sg::Index j = 0; j < features() && first + tiles_ahead * sg::kernels::tile_rows < tiled_rows_; ++j) {
                __builtin_prefetch(data_.values + first * features() +
                                   (tiles_ahead * features() + j) * sg::kernels::tile_rows);
            }
            visit(first, Eigen::Map<const Tile>(data_.values + first * features(), sg::kernels::tile_rows, features()));
        }
        return tiled_rows_;
    }

    [[nodiscard]] double residual(sg::Index i, sg::In x) const;
    /// sum += factor (row i of A)
    void add_row(sg::Index i, double factor, sg::Out sum) const;
    /// A copy of these rows.
    [[nodiscard]] Design subset(const RowList& chosen) const;

    /// The weighted sum of the rows' losses in one pass, with its subgradient unless `g` is empty, and the residuals
    /// unless that pointer is null. The result is the same with any number of threads.
    double sum_losses(Kink kink, sg::In x, sg::Out g, double* residuals) const;

private:
    void make_tiles();
    double sum_part(sg::Index part, Kink kink, sg::In x, sg::Out g, double* residuals) const;

    sg::data::Dataset data_;
    bool intercept_;
    sg::Host host_;
    sg::Index tiled_rows_ = 0;
    sg::Index part_rows_ = 0; ///< in each task of a pass

    // Room for each task's results.
    mutable sg::Vector part_values_;
    mutable Eigen::MatrixXd part_slopes_;
    sg::kernels::Store lane_slopes_;
};

} // namespace fits
