#pragma once

#include "model.hpp"

namespace sg::solvers {

/// Moves slopes into their intervals, and changes them until, if it can, no variable's part in a bound at z is
/// unbounded. Gives their pulls A'y.
ColumnSums repair_slopes(const Model& model, In z, Vector& y);

} // namespace sg::solvers
