// The linear model behind every fit. Only this class and the whitening know how the data is stored.
#pragma once

#include "common/data/dataset.hpp"

namespace fits {

/// Consecutive rows, few enough to stay in the cache between their predictions and their share of a subgradient.
struct Rows {
    sg::Index first = 0;
    sg::Index count = 0;
};

/// The matrix A with a row per observation: a 1 where there is an intercept, then the features.
class Design {
public:
    static constexpr sg::Index block_rows = 256;

    Design() = default;
    Design(data::Dataset dataset, bool intercept) : dataset_(std::move(dataset)), intercept_(intercept) {}

    [[nodiscard]] const data::Dataset& dataset() const { return dataset_; }
    [[nodiscard]] bool has_intercept() const { return intercept_; }
    [[nodiscard]] sg::Index dimension() const { return dataset_.columns() + (intercept_ ? 1 : 0); }
    [[nodiscard]] std::vector<std::string> names() const;
    /// The weighted sum of the lengths of A's rows.
    [[nodiscard]] double total_row_length() const;

    template <class Visit> void for_each_block(Visit visit) const {
        for (sg::Index first = 0; first < dataset_.rows; first += block_rows) {
            visit(Rows{first, std::min(block_rows, dataset_.rows - first)});
        }
    }
    [[nodiscard]] auto features(Rows rows) const { return dataset_.features().middleRows(rows.first, rows.count); }

    /// predictions = A x, over these rows.
    void predict(Rows rows, sg::In x, sg::Out predictions) const;
    /// g += A' slopes, over these rows.
    void add_rows(Rows rows, sg::In slopes, sg::Out g) const;

private:
    data::Dataset dataset_;
    bool intercept_ = false;
};

} // namespace fits
