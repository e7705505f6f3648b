#pragma once

#include "descents/descent.hpp"
#include "referee.hpp"

namespace vm {

/// A run of any descent on the unconstrained view, with restarts until the referee ends it.
class Driver {
public:
    /// `descent` must outlive the run.
    Driver(const sg::Component& owner, Descent& descent, Patience patience, sg::In start);
    sg::Iteration iterate();

private:
    Sample first_sample(sg::In start);
    void leave_cliff(Sample& sample);
    [[nodiscard]] double rival() const;
    Stride descend();
    Referee::Verdict end_descent();
    void restart();
    void land_on_bounds();

    sg::Problem problem_;
    sg::Random random_;
    Descent& descent_;
    double& restart_counter_;
    std::int64_t restarts_ = 0;
    bool begins_at_best_;
    UnconstrainedView view_;
    Sample current_;
    Scales scales_;
    Referee referee_;
    sg::Vector units_; ///< of the latest descent but the first
};

} // namespace vm
