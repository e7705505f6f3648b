// The multipliers of bounds, for a method that leaves those to the set.
#pragma once

#include "vocabulary.hpp"

namespace constrained {

/// The rows' multipliers, with NaN for each bound that x lies on.
Multipliers without_bounds(const Functions& functions, const Vector& x, Vector rows);

/// At a point where the Lagrangian with these multipliers is stationary over the set. Where the size allows, all come
/// from the test for stationarity, which copes with kinks and is more accurate.
Multipliers with_bounds(Functions& functions, ConstrainedTermination& termination, Point point, const Vector& rows);

} // namespace constrained
