#pragma once

#include "centre.hpp"

#include <subgrad/toolkit/termination/termination.hpp>

namespace bundle {

/// Feeds the stopping tests from a method that keeps an aggregate cut about its centre.
class AggregateTest {
public:
    /// `window` is how many iterations in a row may bring neither a better value nor better evidence. The gap takes a
    /// dozen passes over x, and is measured once in `gap_period` iterations.
    AggregateTest(const sg::Component& method, const Centre& centre, double incumbent, std::int64_t window,
                  std::int64_t gap_period = 1);
    void count_effort_of(const AggregateTest& earlier) { termination_.count_effort_of(earlier.termination_); }

    /// The multiple of the centre's slope that makes a step of Scales::first_length.
    [[nodiscard]] double first_t() const;

    /// A predicted decrease that tells nothing. Every cut is lowered by its rounding, so none predicts less than that.
    [[nodiscard]] double negligible() const {
        return std::max(termination_.negligible(), sg::termination::roundings_per_cut * centre_.rounding());
    }
    /// How far a cut of a nonconvex function may be from the centre and still count as evidence.
    [[nodiscard]] double neighbourhood() const;
    /// How much the value could fall within reach of the centre, by this cut.
    [[nodiscard]] double gap_by(const Cut& aggregate) const;

    /// For a convex objective over a set with an LMO, reports the bound from a cut that includes no normals of the set.
    void report_bound(const Cut& aggregate);
    /// Call it once per iteration, with the decrease that the method predicts for its next step.
    sg::Iteration conclude(const Trial& trial, const Cut& aggregate, double predicted);
    /// Whether a probe has found a better point, from which the method should begin again.
    [[nodiscard]] bool wants_restart() const { return wants_restart_; }

private:
    void add_evidence(const Cut& aggregate);

    sg::Problem problem_;
    const Centre& centre_;
    sg::termination::Termination termination_;
    std::int64_t gap_period_;
    std::int64_t iterations_ = 0;
    double observed_value_;
    double bound_ = -sg::infinity;
    double gap_at_progress_ = sg::infinity;
    double predicted_at_progress_ = sg::infinity;
    bool wants_restart_ = false;
};

} // namespace bundle
