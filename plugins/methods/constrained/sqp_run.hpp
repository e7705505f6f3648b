#pragma once

#include "descent.hpp"
#include "evidence.hpp"

#include <memory>

namespace constrained {

/// The descents of one run: when each ends, what follows it, and with what outcome the run ends.
class SqpRun {
public:
    SqpRun(const sg::Component& method, sg::In start);
    sg::Iteration iterate();

private:
    /// Evidence about the point at which a descent ended.
    struct Solution {
        double value;
        Stationarity stationarity;
    };

    void begin(Point start, Descent::Aim aim);
    double step_for_optimality();
    double step_for_feasibility();
    /// At a kink of n pieces, n iterations in a row may gain nothing.
    [[nodiscard]] std::int64_t window() const { return 10 + functions_.n(); }
    bool is_lost(double share);
    bool is_idle(double gain, double negligible);
    [[nodiscard]] bool has_escaped() const;
    [[nodiscard]] bool is_unbounded() const;

    [[nodiscard]] Candidate candidate(const Vector& signs);
    [[nodiscard]] double size() const;
    bool accept_as_solution(double share, bool may_sample);
    void end_descent();
    void conclude_or_restart();
    void restart_without_feasible_point();
    void conclude();
    [[nodiscard]] Point perturbed(const Vector& x, double radius);

    sg::Problem problem_;
    sg::Random random_;
    double& restarts_;
    Functions functions_;
    Samples samples_;
    Point start_;
    std::unique_ptr<Descent> descent_;
    Vector signs_; ///< the latest multipliers of a descent for optimality

    // What the iterates have covered.
    Vector lowest_;
    Vector highest_;
    double lowest_value_;
    double highest_value_;

    // Of the present descent.
    std::int64_t iterations_ = 0;
    std::int64_t next_test_ = 0;
    std::int64_t idle_iterations_ = 0;
    std::int64_t short_steps_ = 0;
    double idle_gain_ = 0;
    double least_violation_ = 0;
    std::int64_t last_approach_ = 0;

    std::optional<Solution> solution_;
    std::optional<Conflict> conflict_;
    double value_at_restart_ = sg::infinity;
    double probed_value_ = sg::infinity;
    int fruitless_restarts_ = 0;
    int restorations_ = 0; ///< since the last restart
    std::size_t infeasible_restarts_ = 0;

    sg::Iteration ending_;
    std::string reason_;
};

} // namespace constrained
