#pragma once

#include "metrics/factor.hpp"
#include "restarted_descent.hpp"

namespace quasi_newton {

/// What the methods of this library share. Each chooses its descent in setup().
struct RestartedMethod : sg::Method {
    using Method::Method;

    std::int64_t patience =
        integer("patience", 3, "[0, inf)", "The run has stalled after this many restarts in a row that gain nothing.");

    /// `budget` is in iterations; see sg::termination::Patience.
    void use(std::unique_ptr<Descent> descent, double budget) {
        // A window of this many steps outlasts a run of short ones across a kink.
        constexpr std::int64_t shortest_window = 10;
        // After a restart, a metric needs about this many steps to learn the kinks that stopped the last descent.
        constexpr std::int64_t doubtful_window = 210;
        // There are at most n kinks to learn, and the budget should hold several windows.
        constexpr double windows_in_budget = 8;
        const std::int64_t kinks = std::min<std::int64_t>(problem().n(), std::llround(budget / windows_in_budget));
        descent_ = std::move(descent);
        patience_ = {shortest_window, doubtful_window, shortest_window + kinks, budget, patience};
    }
    void start(sg::In x) { run_ = std::make_unique<RestartedDescent>(*this, *descent_, patience_, x); }
    sg::Iteration iterate() { return run_->iterate(); }

    /// For a descent with a full matrix: checks that it fits, and gives its budget.
    [[nodiscard]] double admit_full_matrix() const {
        // Some seconds' worth of passes over the matrix, but enough iterations to learn it a few times over, and no
        // more than convergence at a linear rate takes.
        constexpr double affordable_entries = 6e9;
        constexpr double fewest_per_variable = 4;
        constexpr double most_per_variable = 20;
        constexpr double spare_iterations = 3000;
        const sg::Index n = problem().n();
        host().require_memory(Factor::bytes(n, n), sg::concat("the matrix for ", n, " variables"));
        const auto size = static_cast<double>(n);
        return std::clamp(affordable_entries / (size * size), fewest_per_variable * size,
                          most_per_variable * size + spare_iterations);
    }

private:
    std::unique_ptr<Descent> descent_;
    sg::termination::Patience patience_{};
    std::unique_ptr<RestartedDescent> run_;
};

} // namespace quasi_newton
