#pragma once

#include "excess.hpp"
#include "linear_program.hpp"

#include <optional>

namespace general {

/// Where a projection is sought: from a point inside the set, along orthonormal directions.
struct Slice {
    sg::Vector interior;
    Eigen::MatrixXd directions;
    Bounds box; ///< holds the set

    /// The nearest point that those directions reach.
    [[nodiscard]] sg::Vector flatten(sg::In x) const;
};

/// The point nearest to v, feasible but for rounding. Gives none unless it meets the Karush-Kuhn-Tucker conditions,
/// which one gradient to a constraint cannot do at a kink.
///
/// Sequential quadratic programming with BFGS updates, after Powell (1978), A fast algorithm for nonlinearly
/// constrained optimization calculations. It compares no values, which would cost half the digits, and it updates a
/// factor of the inverse Hessian, so that each subproblem is a projection onto half-spaces.
std::optional<sg::Vector> project_smoothly(const std::vector<Excess>& excesses, const Slice& slice, sg::In v);

} // namespace general
