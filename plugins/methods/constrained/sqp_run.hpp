#pragma once

#include "descent.hpp"

#include <subgrad/toolkit/termination/constrained/descent_progress.hpp>

#include <memory>

namespace constrained {

/// The descents of one run, and what follows each of them.
class SqpRun {
public:
    SqpRun(const sg::Component& method, sg::In start);
    sg::Iteration iterate();

private:
    void begin(Point start, Descent::Aim aim);
    void begin_in_new_units(Descent::Aim aim);
    double step_for_optimality();
    double step_for_feasibility();
    /// Tests the present point. Where that shows this much evidence, it ends the descent and gives true.
    bool ends_with(sg_evidence least, Sampling sampling);

    void end_descent();
    void conclude_or_restart();
    bool look_beyond_saddle();
    void restart_without_feasible_point();
    void conclude();
    [[nodiscard]] Point perturbed(const Vector& x, double radius);

    sg::Problem problem_;
    sg::Random random_;
    double& restarts_;
    Functions functions_;
    Point start_;
    ConstrainedTermination termination_;
    Vector signs_; ///< the latest multipliers of a descent for optimality

    // Of the present descent.
    std::unique_ptr<Descent> descent_;
    sg::termination::DescentProgress progress_;
    Vector origin_;
    std::int64_t iterations_ = 0;
    std::int64_t next_test_ = 0;

    double value_at_restart_ = sg::infinity;
    double value_at_saddle_check_ = sg::infinity;
    int fruitless_restarts_ = 0;
    int changes_of_units_ = 0;
    int restorations_ = 0; ///< since the last restart
    std::size_t infeasible_restarts_ = 0;
    sg::Iteration ending_;
};

} // namespace constrained
