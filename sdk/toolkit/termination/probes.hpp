#pragma once

#include <subgrad/cpp/problem.hpp>
#include <subgrad/cpp/random.hpp>

namespace sg::termination {

/// Subgradients vanish at a saddle or a peak too. This looks around the best point, in about a hundred evaluations,
/// for a value that is lower by more than `gain`. `size` is the magnitude against which changes are measured, or 0.
bool probes_find_lower(Problem problem, Random& random, double size, double gain);

} // namespace sg::termination
