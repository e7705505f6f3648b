// The one place where a dual point becomes a bound. It trusts no solver.
#pragma once

#include "model.hpp"

namespace sg::solvers {

struct DualBound {
    double value = -infinity; ///< no point is lower; `error` is already taken off
    double error = 0;         ///< what rounding may have added
    Vector slopes = {};       ///< the dual point after its repair
};

/// Each row's function is at least y r - compliance y^2 / 2 for any slope y that it allows. So the function is at least
/// the sum of those planes and of the variables' functions, which is minimised one variable at a time.
///
/// `y` may be anything, and is repaired first. Where a variable has neither a bound nor curvature to bear what is left
/// of its slope, that slope must vanish within the rounding of its own terms, or there is no bound. The planes are
/// anchored at z, which has these residuals and lies within the variables' bounds; the nearer that is to a solution,
/// the less is lost to rounding.
DualBound bound_from(const Model& model, In z, In residuals, Vector y);

/// What separates the value at a point from the bound of a dual point, summand by summand.
struct GapAnalysis {
    double noise = 0;       ///< how far rounding may move the value at the point, in the user's variables
    double unexplained = 0; ///< the part of the gap that lies in summands whose own rounding is smaller
};

GapAnalysis analyse_gap(const Model& model, In z, In y);

} // namespace sg::solvers
