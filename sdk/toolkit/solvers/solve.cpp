#include "solve.hpp"

#include "linear/normal_matrix.hpp"

namespace sg::solvers {
namespace {

/// A factorisation is cheap up to this much work, or up to so many passes over the matrix.
constexpr double cheap_work = 2e7;
constexpr double cheap_passes = 100;
/// About a minute for each factorisation.
constexpr double most_factorisation_work = 5e10;
/// Curvature makes first-order methods fast. Before a dear factorisation they get this many passes, but no more work
/// than the interior-point method would need with a dense one.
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
    const auto single_rows = std::ranges::count_if(
        summands.rows, [](const RowFunction& row) { return row.slopes.lower < row.slopes.upper; });
    const auto rows = static_cast<double>(single_rows + summands.rhs.size() - std::ssize(summands.rows));
    const bool suits_ascent = is_curved && summands.groups.empty() && entries >= least_row_length_for_ascent * rows;
    const auto first_order = suits_ascent ? solve_by_dual_ascent : solve_by_primal_dual;

    const double side = std::min(rows, static_cast<double>(summands.variables.size()));
    const double dense_work = side * (entries / 2 + side * side / 6) / dense_speedup;
    const double affordable = std::max(cheap_work, cheap_passes * entries);

    Outcome outcome = Outcome::too_large;
    if (is_curved && dense_work > affordable) {
        // Long rows fill the factor, which is not worth the work of finding out.
        outcome = suits_ascent ? outcome : solve_by_interior_point(incumbent, start, affordable);
        const double trial = std::min(trial_passes * entries, usual_iterations * dense_work);
        if (outcome == Outcome::too_large && first_order(incumbent, trial) == Outcome::closed) {
            return Outcome::closed;
        }
    }
    if (outcome == Outcome::too_large) {
        outcome = solve_by_interior_point(incumbent, start, most_factorisation_work);
    }
    return outcome == Outcome::too_large ? first_order(incumbent, infinity) : outcome;
}

} // namespace sg::solvers
