// What the tests of all families of planted problems share.
// SUBGRAD_PLANTED="FIRST COUNT" chooses the seeds, for a longer run or to repeat a failure.
#pragma once

#include "planted.hpp"
#include "support/test.hpp"

namespace differential {

/// Errors are relative to 1 + |optimum|, before the disguise.
inline constexpr double most_for_optimal = 1e-6;
inline constexpr double most_for_converged = 1e-4;

/// A run, with its errors turned so that a worse value has a larger one.
struct Trial {
    std::string text; ///< the whole problem and the solver
    bool is_default = false;
    test::Result result = {};
    double error = 0;
    double bound_error = 0; ///< NaN without a bound
};

/// Solves with the default method, or in half of the trials with any other solver that accepts the problem.
Trial solve_with_any(Dice& dice, test::Setup setup, const std::function<test::Result(const test::Setup&)>& solve);

/// Checks each trial's claims, and that the default method solves nearly all. One seed in `spacing` is used.
void check_trials(int spacing, const std::function<Trial(Dice&)>& make_trial);

} // namespace differential
