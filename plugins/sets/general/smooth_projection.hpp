#pragma once

#include "excess.hpp"
#include "region.hpp"
#include "slice.hpp"

#include <optional>

namespace general {

/// The point nearest to v, feasible but for rounding. Gives none unless it meets the Karush-Kuhn-Tucker conditions,
/// which one gradient to a constraint cannot do at a kink.
///
/// Sequential quadratic programming with BFGS updates, after Powell (1978), A fast algorithm for nonlinearly
/// constrained optimization calculations. It compares no values, which would cost half the digits, and it updates a
/// factor of the inverse Hessian, so that each subproblem is a projection onto half-spaces.
std::optional<Foot> project_smoothly(const std::vector<Excess>& excesses, const Slice& slice, sg::In v);

} // namespace general
