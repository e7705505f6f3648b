#pragma once

#include "region.hpp"

#include "common/formula/compile.hpp"

namespace general {

/// Narrows a box to one that still holds all its feasible points, such as [-1, 1] for each variable of |x| + |y| <= 1.
/// That takes a few passes over the formulas, where the exact extent takes two optimisations for each variable.
///
/// Interval propagation, as in Benhamou, Goualard, Granvilliers and Puget (1999), Revising hull and box consistency.
Bounds implied_bounds(const std::vector<formula::Constraint>& constraints, Bounds box);

} // namespace general
