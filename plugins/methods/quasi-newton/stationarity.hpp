#pragma once

#include "cuts.hpp"

namespace vm {

/// Beyond this, gathering evidence can take as long as the run itself.
inline constexpr sg::Index many_variables = 250;

/// What a convex combination of the cuts near the best point shows. For a convex objective, no feasible point within
/// reach is better by more than about error + slope.
struct Evidence {
    double error = sg::infinity;  ///< how far the combined cut passes below the best value
    double slope = sg::infinity;  ///< how far it falls within reach and within the set
    double bound = -sg::infinity; ///< proven; it needs a convex objective and a set with an LMO
    double rounding = 0;          ///< of the bound
    sg::Vector downhill = {}; ///< a move over which the combined cut falls by 1; empty where no slope is left to doubt
};

/// Seeks the shortest vector in the convex hull of nearby subgradients, plus normals of the set. `reach` says how far
/// each coordinate may be from a minimiser. Cuts that pass more than `nearness` below the best value are left out.
/// With many variables the search ends once error + slope is below `enough`.
Evidence gather_evidence(sg::Problem problem, const Cuts& cuts, sg::In reach, double nearness, double enough);

} // namespace vm
