#include "bound.hpp"

#include <subgrad/cpp/lmo_error.hpp>
#include <subgrad/toolkit/kernels/norms.hpp>

namespace sg::termination {

Bound bound_from(Problem problem, const Minorant& minorant) {
    // The bound has been lowered by its rounding, as the best value may have been raised by its own. This covers both.
    constexpr double allowed_roundings = 8;
    if (!problem.has(SG_TRAIT_CONVEX | SG_TRAIT_SUBGRADIENTS | SG_TRAIT_LMO) || !minorant.slope.allFinite()) {
        return {};
    }
    Vector lowest(minorant.slope.size());
    problem.lmo(minorant.slope, lowest);
    const Vector offset = minorant.point - lowest;
    const double fall = minorant.slope.dot(offset) + lmo_error(problem);
    // The slope is known only to its rounding, which in a vast set is a real doubt about the bound.
    const double doubt = 2 * kernels::epsilon * minorant.steepest.dot(offset.cwiseAbs());
    const double slack =
        allowed_roundings * (doubt + minorant.rounding) + minorant.slope.norm() * problem.set().tolerance;
    if (fall < -slack) {
        return {}; // the LMO's point is worse than a feasible one, so it is no minimiser
    }
    return {minorant.value - std::max(fall, 0.0) - doubt - minorant.rounding, allowed_roundings * minorant.rounding};
}

} // namespace sg::termination
