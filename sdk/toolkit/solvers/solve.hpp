// Solvers for a problem that is given by its terms. Each offers its points and slopes to an incumbent:
//
//     const Model model(terms);
//     Incumbent incumbent(model, client, x, value);
//     solve(incumbent);
//     const Claim claim = incumbent.claim();
#pragma once

#include "incumbent.hpp"

namespace sg::solvers {

enum class Outcome {
    closed,   ///< the gap
    stalled,  ///< it can get no further, as where the problem has no solution
    too_large ///< for the work that is allowed, or for the memory
};

/// Whether the incumbent's point is close enough to a solution to tell which rows matter.
enum class Start { anywhere, near };

/// What the interior-point method needs on most problems.
inline constexpr double usual_iterations = 20;

/// The interior-point method on working sets of rows and of variables. `most_work` is for one factorisation.
Outcome solve_by_interior_point(Incumbent& incumbent, Start start, double most_work);

/// The primal-dual hybrid gradient method, which only multiplies by the matrix.
Outcome solve_by_primal_dual(Incumbent& incumbent, double most_work);

/// Coordinate ascent on the dual. It needs a model without groups, and suits one in which nearly every variable has
/// curvature.
Outcome solve_by_dual_ascent(Incumbent& incumbent, double most_work);

/// Chooses among those by their work.
Outcome solve(Incumbent& incumbent, Start start = Start::anywhere);

} // namespace sg::solvers
