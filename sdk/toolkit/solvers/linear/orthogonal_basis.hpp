#pragma once

#include "../model/programme.hpp"

#include <optional>

namespace sg::solvers {

struct OrthogonalBasis {
    /// T, for which the columns of A T are orthogonal, or 0 along directions in which A holds only rounding.
    Eigen::MatrixXd basis;
    Index dependent = 0; ///< the number of those directions
};

/// Replaces A by A T, unless its columns are far from dependent as they are, or too many for the work.
std::optional<OrthogonalBasis> orthogonalise_columns(DenseRows& columns);

} // namespace sg::solvers
