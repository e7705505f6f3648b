#pragma once

#include <Eigen/Core>

namespace fits {

/// Adds C C' to the lower triangle of `sum`.
inline void add_gram(const Eigen::MatrixXd& columns, Eigen::MatrixXd& sum) {
    sum.selfadjointView<Eigen::Lower>().rankUpdate(columns);
}

} // namespace fits
