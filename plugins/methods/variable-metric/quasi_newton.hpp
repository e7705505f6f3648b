#pragma once

#include "line_search.hpp"
#include "metric.hpp"
#include "referee.hpp"

namespace vm {

/// A quasi-Newton run with any metric: weak Wolfe steps on the unconstrained view, and restarts until the referee ends
/// it.
class QuasiNewton {
public:
    /// `metric` must outlive the run. See Referee for `patience`.
    QuasiNewton(const sg::Component& owner, Metric& metric, std::int64_t patience, sg::In start);
    sg::Iteration iterate();

private:
    Sample first_sample(sg::In start);
    WeakWolfeSearch::Result descend();
    void reset_metric(sg::In units, double length, bool rescale = true);
    Referee::Verdict end_descent();
    void restart();
    void land_on_bounds();

    sg::Problem problem_;
    sg::Random random_;
    Metric& metric_;
    double& restart_counter_;
    std::int64_t restarts_ = 0;
    UnconstrainedView view_;
    Sample current_;
    Sample next_;
    Scales scales_;
    Referee referee_;
    WeakWolfeSearch search_;
    sg::Vector direction_;
    sg::Vector change_;
};

} // namespace vm
