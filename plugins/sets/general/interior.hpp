// First steps in a set of which nothing is known.
#pragma once

#include "region.hpp"
#include "smooth_projection.hpp"

namespace general {

/// Moves the slice's point to where every excess is negative, and finds the widths there. Refuses a set that has no
/// such point.
Slice find_interior(sg::Host host, const std::vector<Excess>& excesses, Slice slice, const Bounds& bounds);

} // namespace general
