#include "aggregate_test.hpp"

#include <subgrad/toolkit/termination/aggregate.hpp>

namespace bundle {
namespace {

sg::termination::Patience patience_for(std::int64_t window) {
    // With strong evidence in hand, there is less to wait for.
    constexpr std::int64_t shortening = 4;
    constexpr double windows_in_budget = 25;
    return {window / shortening, window, window, windows_in_budget * static_cast<double>(window)};
}

sg::termination::Iterate as_iterate(const Centre& centre) {
    return {centre.position(), centre.value(), centre.cut().slope,
            centre.rounding() / sg::termination::roundings_per_cut};
}

} // namespace

AggregateTest::AggregateTest(const sg::Component& method, const Centre& centre, double incumbent, std::int64_t window,
                             std::int64_t gap_period)
    : problem_(method.problem()), centre_(centre),
      termination_(method, patience_for(window), incumbent, as_iterate(centre), sg::Vector::Ones(problem_.n())),
      gap_period_(gap_period), observed_value_(centre.value()) {}

double AggregateTest::first_t() const {
    const double slope = centre_.cut().slope.norm();
    return termination_.scales().first_length() / (slope > 0 ? slope : 1);
}

double AggregateTest::neighbourhood() const {
    // A cut that far away changes by as much as the strong gap, if its slope is that of the centre.
    const double by_slope = termination_.strong_gap() / (2 * centre_.cut().slope.norm());
    return std::min(by_slope, sg::termination::neighbourhood * termination_.scales().sizes().maxCoeff());
}

/// error + sum |slope_i| min(room_i, reach_i), where room_i is the way to the bound that -slope_i points to.
double AggregateTest::gap_by(const Cut& aggregate) const {
    const auto slope = aggregate.slope.array();
    const auto room = (slope > 0).select(-centre_.room_below().array(), centre_.room_above().array());
    const auto noise = sg::termination::combination_rounding * centre_.cut().slope.array().abs();
    return aggregate.error + ((slope.abs() - noise).max(0) * room.min(termination_.scales().reach().array())).sum();
}

void AggregateTest::report_bound(const Cut& aggregate) {
    const sg::Vector steepest = termination_.scales().steepest().cwiseMax(aggregate.slope.cwiseAbs());
    const double value = centre_.value() - aggregate.error * (1 + 2 * epsilon);
    const sg::termination::Bound bound =
        sg::termination::bound_from(problem_, {centre_.x(), value, aggregate.slope, steepest, centre_.rounding()});
    if (bound.value > bound_) {
        bound_ = bound.value;
        problem_.report_bound(bound.value, bound.rounding);
        termination_.add_evidence(std::max(problem_.best_value() - bound_, 0.0));
    }
}

void AggregateTest::add_evidence(const Cut& aggregate) {
    if (problem_.has(SG_TRAIT_CONVEX) || aggregate.distance <= neighbourhood()) {
        termination_.scales().complete_slopes(aggregate.slope);
        const double hidden = sg::termination::hidden_slope *
                              centre_.cut().slope.cwiseAbs().cwiseProduct(termination_.scales().reach()).maxCoeff();
        termination_.add_evidence(std::max({gap_by(aggregate), centre_.value() - problem_.best_value(),
                                            hidden > termination_.strong_gap() ? hidden : 0}));
    }
}

sg::Iteration AggregateTest::conclude(const Trial& trial, const Cut& aggregate, double predicted) {
    const double value = centre_.value();
    sg::Iteration iteration{.x = centre_.x().data(), .value = value, .subgradient_norm = trial.subgradient_norm};
    if (std::exchange(observed_value_, value) != value) {
        termination_.scales().observe(as_iterate(centre_));
    }
    if (termination_.is_unbounded(centre_.x(), value, centre_.subgradient_norm())) {
        iteration.outcome = SG_UNBOUNDED;
        iteration.reason = sg::termination::RayTest::reason;
        return iteration;
    }
    // The gap is at least the cut's error.
    if (++iterations_ % gap_period_ == 0 && aggregate.error <= termination_.weak_gap()) {
        add_evidence(aggregate);
    }
    const double gap = termination_.estimated_gap();
    const bool is_learning =
        gap < gap_at_progress_ / 2 || (predicted > negligible() && predicted < predicted_at_progress_ / 2);
    if (is_learning) {
        gap_at_progress_ = std::min(gap, gap_at_progress_);
        predicted_at_progress_ = predicted;
    }
    if (termination_.has_stalled(value, is_learning) ||
        (gap <= negligible() && termination_.evidence() == SG_EVIDENCE_STRONG)) {
        add_evidence(aggregate);
        termination_.decide(iteration);
        wants_restart_ = iteration.outcome == SG_RUNNING;
    }
    return iteration;
}

} // namespace bundle
