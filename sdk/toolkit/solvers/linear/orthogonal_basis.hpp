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
/// Where they are independent, it also separates the directions that rows of very different `weights` hold.
std::optional<OrthogonalBasis> orthogonalise_columns(DenseRows& columns, In weights);

/// The number of directions that keep more than this share of the columns, whatever their units.
Index rank_of(DenseRows columns, double least_share);

} // namespace sg::solvers
