#pragma once

#include "scales.hpp"
#include "stationarity.hpp"

namespace vm {

/// Decides when a descent has run its course, and whether the run then restarts or ends, and with what status.
class Referee {
public:
    struct Verdict {
        sg_outcome outcome = SG_RUNNING; ///< SG_RUNNING asks for a restart
        const char* reason = nullptr;
        Evidence evidence = {};
    };

    /// A run stalls after `patience` restarts in a row that gain nothing.
    Referee(sg::Problem problem, std::int64_t patience);

    /// Counts an iteration that reached `value`, and tells whether a whole window of them has gained next to nothing.
    /// When progress first slows, it has the objective try a proof.
    bool exhausted(double value, const Scales& scales);
    /// Call it when a descent is exhausted or its search has failed.
    Verdict judge(UnconstrainedView& view, Scales& scales);

private:
    sg::Problem problem_;
    std::int64_t patience_;
    std::int64_t window_;
    std::int64_t iterations_ = 0; ///< of this descent
    std::int64_t windows_ = 0;    ///< of the whole run
    double window_value_ = sg::infinity;
    double proof_threshold_ = 1e-5; ///< a window with less relative gain earns a proof
    double judged_value_ = sg::infinity;
    std::int64_t verdicts_ = 0;
    std::int64_t fruitless_ = 0;
    bool seems_stationary_ = false; ///< by any evidence since the last gain
};

} // namespace vm
