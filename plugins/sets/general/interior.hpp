// First steps in a set of which nothing is known.
#pragma once

#include "convex_program.hpp"

namespace general {

/// A point at which every excess is negative. Refuses a set that has none.
sg::Vector find_interior(sg::Host host, const std::vector<Excess>& excesses, sg::Index n);

/// Roughly how far the set reaches from an interior point along each axis.
sg::Vector chord_lengths(const std::vector<Excess>& excesses, sg::In interior);

} // namespace general
