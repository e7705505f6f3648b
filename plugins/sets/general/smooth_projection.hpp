#pragma once

#include "excess.hpp"

#include <optional>

namespace general {

/// Where a projection is sought: from a point inside the set, along orthonormal directions.
struct Slice {
    sg::Vector interior;
    Eigen::MatrixXd directions;
    sg::Vector widths; ///< roughly how far the set reaches from that point, where it does not go on without end

    /// The nearest point that those directions reach.
    [[nodiscard]] sg::Vector flatten(sg::In x) const;
    /// Those widths, or more where x is further out.
    [[nodiscard]] sg::Vector widths_at(sg::In x) const { return widths.cwiseMax((x - interior).cwiseAbs()); }
    /// The magnitude of each variable, between the interior and x.
    [[nodiscard]] sg::Vector reach_at(sg::In x) const { return interior.cwiseAbs() + widths_at(x); }
};

/// The point nearest to v, feasible but for rounding. Gives none unless it meets the Karush-Kuhn-Tucker conditions,
/// which one gradient to a constraint cannot do at a kink.
///
/// Sequential quadratic programming with BFGS updates, after Powell (1978), A fast algorithm for nonlinearly
/// constrained optimization calculations. It compares no values, which would cost half the digits, and it updates a
/// factor of the inverse Hessian, so that each subproblem is a projection onto half-spaces.
std::optional<sg::Vector> project_smoothly(const std::vector<Excess>& excesses, const Slice& slice, sg::In v);

} // namespace general
