#include "disguise.hpp"
#include "statement.hpp"
#include "trials.hpp"

#include <algorithm>
#include <cmath>

namespace differential {
namespace {

constexpr double most_violation = 1e-6;

Trial convex_trial(Dice& dice, const test::TempFolder& folder) {
    const Planted original = plant(dice);
    const Disguised disguised = disguise(original, dice);
    const Planted& problem = disguised.problem;
    Statement statement = state(problem, dice, folder);
    if (!disguised.start.empty()) {
        statement.setup.push_back({"start", test::commas(disguised.start)});
        statement.text += "--start " + statement.setup.back().text + "\n";
    }
    const auto function = [&](std::span<const double> x, std::span<double> g) {
        Numbers slope;
        const double value = problem.evaluate({x.begin(), x.end()}, slope);
        std::ranges::copy(slope, g.begin());
        return value;
    };
    const test::Callback black_box{
        .dimension = problem.n(), .function = function, .convex = true, .values_only = dice.one_in(5)};
    Trial trial = solve_with_any(dice, statement.setup, [&](const test::Setup& setup) {
        return statement.is_black_box ? test::solve(black_box, setup) : test::solve(setup);
    });
    trial.text =
        (statement.is_black_box && black_box.values_only ? "values only from " : "") + statement.text + trial.text;

    const test::Result& result = trial.result;
    const double optimum = original.value(original.minimiser);
    const auto error_of = [&](double value) { return (value / disguised.cost - optimum) / (1 + optimum); };
    // A run that says that it found no feasible point claims nothing of its value.
    const bool claims_feasible = !result.x.empty() && result.violation <= 1e-8;
    trial.error = claims_feasible ? error_of(result.value) : std::nan("");
    trial.bound_error = error_of(result.bound);
    if (claims_feasible) {
        INFO(trial.text, "x = ", test::commas(result.x));
        CHECK(disguised.loosened.violation(disguised.original_of(result.x)) <= most_violation);
    }
    return trial;
}

} // namespace

TEST_CASE("no claim about a planted convex problem is false") {
    const test::TempFolder folder;
    check_trials(1, [&](Dice& dice) { return convex_trial(dice, folder); });
}

} // namespace differential
