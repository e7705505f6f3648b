// Whether a point is stationary, or its constraints in conflict: the shortest combination of the nearby subgradients.
#pragma once

#include "samples.hpp"

#include <optional>

namespace constrained {

/// A point under test.
struct Candidate {
    Functions& functions;
    const Samples& samples;
    const Point& point;
    const Vector& signs; ///< estimates of the rows' multipliers, which say from which side an equality presses
    Vector reach;        ///< how far each variable might be from a better point
};

struct Stationarity {
    /// No point within reach seems to be better by more than this: the length of the combination, each entry times its
    /// reach, plus the errors of its linearisations.
    double gap = sg::infinity;
    double size = 0; ///< against which the gap is measured: that which was given, or the objective's slope times reach
    Multipliers multipliers = {};
    bool is_smooth = false; ///< whether the point's own subgradients sufficed
};

/// Tries to show a gap within `share` of the size. Where it `may_sample`, it evaluates for the subgradients it lacks.
Stationarity test_stationarity(const Candidate& candidate, double size, double share, bool may_sample);

struct Conflict {
    Multipliers multipliers; ///< a combination of the constraints that is violated, and has no slope
    bool is_proven;          ///< its parts are convex, and their slopes cancel to rounding
};

std::optional<Conflict> find_conflict(const Candidate& candidate);

} // namespace constrained
