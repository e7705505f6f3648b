#pragma once

#include "functions.hpp"

#include <optional>

namespace sg::constraints {

/// Moves a point of the set to a feasible one by Newton's method: each step is the shortest that meets the tangent
/// planes of the rows. It does not evaluate the objective. Gives none where that fails, or would be too much work.
std::optional<Point> restore(Functions& functions, Vector x);

} // namespace sg::constraints
