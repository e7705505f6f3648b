// Evidence for a method that keeps no model of its own: the shortest convex combination of the nearby subgradients.
#pragma once

#include "bound.hpp"
#include "recent_cuts.hpp"
#include "termination.hpp"

#include <functional>

namespace sg::termination {

/// Without convexity, only cuts within this share of the reach count: a distant one says nothing, however near it
/// passes.
inline constexpr double neighbourhood = 1e-4;
/// The rounding of a convex combination of subgradients, relative to the steepest of them.
inline constexpr double combination_rounding = 64 * std::numeric_limits<double>::epsilon();
/// A gentle slope can hide in this share of a steep one, so no gap is smaller than that slope over the reach.
inline constexpr double hidden_slope = 4 * std::numeric_limits<double>::epsilon();
/// Beyond this, the exact shortest combination can take as long as the run itself, and a short enough one will do.
inline constexpr Index many_variables = 250;

/// Evaluates at the cut's point, in the method's coordinates, and fills in its value and subgradient. Gives false where
/// the objective is undefined.
using Sampler = std::function<bool(Cut&)>;

/// Adds to `termination` what the cuts near the best point and the set's normals show. Gives the bound that they prove,
/// which is for the caller to report.
Bound add_evidence_from(const RecentCuts& cuts, Problem problem, Termination& termination, const Sampler& sample);

} // namespace sg::termination
