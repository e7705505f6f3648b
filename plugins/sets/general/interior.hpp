// First steps in a set of which nothing is known.
#pragma once

#include "excess.hpp"
#include "region.hpp"
#include "slice.hpp"

namespace general {

/// Moves the slice's point to where every excess is negative, and finds the widths there. Gives none where it finds
/// no such point.
std::optional<Slice> find_interior(sg::Host host, const std::vector<Excess>& excesses, Slice slice,
                                   const Bounds& bounds);

} // namespace general
