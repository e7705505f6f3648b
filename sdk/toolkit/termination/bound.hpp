#pragma once

#include <subgrad/cpp/problem.hpp>

namespace sg::termination {

/// The plane f(y) >= value + slope'(y - point) below a convex objective: a convex combination of cuts.
struct Minorant {
    const Vector& point;
    double value;
    const Vector& slope;
    const Vector& steepest; ///< at least the magnitude of each coordinate of the slopes that were combined
    double rounding;        ///< of the value
};

struct Bound {
    double value = -infinity;
    double rounding = 0; ///< see sg_proof
};

/// The least value of the plane on the set, with rounding and the LMO's stated error counted against it. There is none
/// unless the objective is convex with subgradients, and the set has an LMO.
Bound bound_from(Problem problem, const Minorant& minorant);

} // namespace sg::termination
