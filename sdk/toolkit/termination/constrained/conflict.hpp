// The test for constraints that cannot all be met near a point.
#pragma once

#include "combination.hpp"

#include <optional>

namespace sg::termination {

struct Conflict {
    Multipliers multipliers; ///< a combination of the constraints that is violated, and has no slope
    bool is_proven;          ///< its parts are convex, and their slopes cancel to rounding
};

std::optional<Conflict> find_conflict(const Candidate& candidate);

} // namespace sg::termination
