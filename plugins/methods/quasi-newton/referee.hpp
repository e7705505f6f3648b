#pragma once

#include "scales.hpp"
#include "stationarity.hpp"

#include <deque>

namespace vm {

struct Patience {
    std::int64_t restarts; ///< in a row that gain nothing, after which a run has stalled
    double iterations;     ///< after which ever larger gains count as nothing
};

/// Decides when a descent has run its course, and whether the run then restarts or ends, and with what status.
class Referee {
public:
    struct Verdict {
        sg_outcome outcome = SG_RUNNING; ///< SG_RUNNING asks for a restart
        const char* reason = nullptr;
        Evidence evidence = {};
    };

    /// The reason for convergence where a convex objective leaves some doubt.
    static constexpr const char* weak_evidence =
        "A convex combination of the subgradients near the best point is short, and a restart gained nothing.";

    /// `rival` is the best value of an earlier run where this one begins above it, and otherwise infinite.
    Referee(sg::Problem problem, Patience patience, double rival);

    /// Counts an iteration that reached `value`, and tells whether the descent is no longer worth following.
    /// When progress slows, it has the objective try a proof.
    bool exhausted(double value, const Scales& scales);
    /// Call it when a descent is exhausted or its search has failed.
    Verdict judge(UnconstrainedView& view, Scales& scales);
    /// False for a run that began above the best value of an earlier one, until it has beaten that.
    [[nodiscard]] bool leads() const { return problem_.best_value() < rival_; }

private:
    struct Finding {
        Evidence evidence;
        bool is_flat = false; ///< the point seems stationary
        bool is_firm = false; ///< and for a convex objective there is no doubt
    };

    [[nodiscard]] Finding examine(UnconstrainedView& view, Scales& scales) const;
    [[nodiscard]] std::int64_t window() const;
    [[nodiscard]] double zero(const Scales& scales) const;
    [[nodiscard]] double gain_over(std::int64_t iterations) const;
    [[nodiscard]] double negligible_gain(const Scales& scales) const;
    void consider_proof();

    sg::Problem problem_;
    Patience patience_;
    std::int64_t longest_window_;
    double rival_;
    std::deque<double> lows_;     ///< this descent's lowest value after each of its latest iterations
    std::int64_t iterations_ = 0; ///< of the whole run
    std::int64_t probation_ = 0;  ///< the iteration by which a restart must have gained something
    std::int64_t next_proof_ = 0;
    double proof_threshold_ = 1e-5; ///< less relative gain earns a proof
    double judged_value_ = sg::infinity;
    std::int64_t verdicts_ = 0;
    std::int64_t fruitless_ = 0;
    std::size_t examined_cuts_ = 0;
    bool seems_stationary_ = false; ///< by any evidence since the last gain
};

} // namespace vm
