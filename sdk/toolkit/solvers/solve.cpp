#include "solve.hpp"

namespace sg::solvers {
namespace {

/// A factorisation is cheap up to this much work, or up to so many passes over the matrix.
constexpr double cheap_work = 2e8;
constexpr double cheap_passes = 100;
/// About a minute for each factorisation.
constexpr double most_factorisation_work = 5e10;
/// Curvature makes first-order methods fast, so they get this many passes before a dear factorisation is made.
constexpr double trial_passes = 2e4;
/// A few variables such as an intercept may lack it.
constexpr Index most_without_curvature = 4;
/// Short rows form chains, along which coordinate ascent spreads a change only slowly.
constexpr double least_row_length_for_ascent = 6;

} // namespace

Outcome solve(Incumbent& incumbent, Start start) {
    const Summands& summands = incumbent.model().summands();
    const auto entries = static_cast<double>(incumbent.model().matrix().entries());
    const Index flat = std::ranges::count(summands.variables, 0.0, &VariableFunction::curvature);
    const bool is_curved = flat <= most_without_curvature && flat < std::ssize(summands.variables);
    const auto rows = static_cast<double>(std::ranges::count_if(
        summands.rows, [](const RowFunction& row) { return row.slopes.lower < row.slopes.upper; }));
    const bool suits_ascent = is_curved && summands.groups.empty() && entries >= least_row_length_for_ascent * rows;
    const auto first_order = suits_ascent ? solve_by_dual_ascent : solve_by_primal_dual;

    Outcome outcome = Outcome::too_large;
    if (is_curved) {
        outcome = solve_by_interior_point(incumbent, start, std::max(cheap_work, cheap_passes * entries));
        if (outcome == Outcome::too_large && first_order(incumbent, trial_passes * entries) == Outcome::closed) {
            return Outcome::closed;
        }
    }
    if (outcome == Outcome::too_large) {
        outcome = solve_by_interior_point(incumbent, start, most_factorisation_work);
    }
    return outcome == Outcome::too_large ? first_order(incumbent, infinity) : outcome;
}

} // namespace sg::solvers
