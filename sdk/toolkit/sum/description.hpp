#pragma once

#include "summand.hpp"

#include <span>

namespace sg::sum {

/// Whether the sum, whose sense is that of `first`, gains wherever this summand does in its own sense. Only then does
/// it keep that summand's convexity and terms.
inline bool pulls_with(const Summand& summand, const Summand& first) {
    return (summand.weight > 0) == (summand.has(SG_OBJECTIVE_MAXIMISE) == first.has(SG_OBJECTIVE_MAXIMISE));
}

/// What holds for the sum. It has each summand describe itself, sets its `places`, and refuses those that do not fit.
ObjectiveInfo describe(std::span<Summand> summands, Host host);

} // namespace sg::sum
