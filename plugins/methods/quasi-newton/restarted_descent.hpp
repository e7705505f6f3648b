#pragma once

#include "descents/descent.hpp"

#include <subgrad/toolkit/termination/termination.hpp>

namespace quasi_newton {

/// Runs a descent on the unconstrained view, and restarts it until the stopping tests end the run.
class RestartedDescent {
public:
    /// `descent` must outlive this.
    RestartedDescent(const sg::Component& method, Descent& descent, const sg::termination::Patience& patience,
                     sg::In start);
    sg::Iteration iterate();

private:
    Sample first_sample(sg::In start);
    void leave_infinite_slope(Sample& sample);
    Step descend();
    void end_descent(sg::Iteration& iteration);
    void restart();
    void move_onto_bounds();
    [[nodiscard]] sg::termination::Scales& scales() { return termination_.scales(); }

    sg::Problem problem_;
    sg::Random random_;
    Descent& descent_;
    double& restart_counter_;
    std::size_t restarts_ = 0;
    std::size_t examined_cuts_ = 0;
    double incumbent_;
    UnconstrainedView view_;
    Sample current_;
    sg::termination::Termination termination_;
    sg::Vector units_; ///< of the latest descent but the first
};

} // namespace quasi_newton
