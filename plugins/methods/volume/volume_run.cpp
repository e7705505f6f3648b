#include "volume_run.hpp"

#include <subgrad/toolkit/kernels/norms.hpp>

namespace bundle {
namespace {

// The rules for t follow Barahona and Anbil: a large factor after a step that could have been longer, a small one after
// any other success, and a shrinking after a run of failures.
constexpr double first_t_share = 0.1;
constexpr double large_growth = 2;
constexpr double small_growth = 1.05;
constexpr std::int64_t failures_before_shrinking = 20;
constexpr double failure_shrinking = 0.67;
/// After a step to where the objective is undefined.
constexpr double undefined_shrinking = 0.25;
/// A cut that passes this many predicted decreases below the centre would only spoil the average.
constexpr double remote_cut_multiple = 100;

// The limit on a new subgradient's weight halves at each review that finds a slow relative gain, down to the last.
constexpr double first_most_weight = 0.1;
constexpr double last_most_weight = 0.02;
constexpr std::int64_t review_period = 100;
constexpr double slow_gain = 0.01;
/// Of that limit: even a subgradient that does not help enters the average a little, so that the direction changes.
constexpr double least_weight_share = 0.01;

/// In this many failures t shrinks by nine orders of magnitude.
constexpr std::int64_t volume_window = 1000;

} // namespace

VolumeRun::VolumeRun(const sg::Component& method, sg::In start, double incumbent)
    : problem_(method.problem()), centre_(problem_, start), test_(method, centre_, incumbent, volume_window),
      projector_(problem_, start), average_(centre_.cut()), primal_(sg::Vector::Zero(problem_.primal_length())),
      t_(first_t_share * centre_.first_t()), most_weight_(first_most_weight), value_at_review_(centre_.value()) {
    average_.primal.add_to(primal_, 1);
}

/// The slope, with zeros where the centre is at a bound that the step would cross.
sg::Vector VolumeRun::along_set(sg::In slope) const {
    const auto room = (average_.slope.array() > 0).select(centre_.room_below(), centre_.room_above());
    return (room.array() == 0).select(0, slope);
}

sg::Iteration VolumeRun::iterate() {
    const double t = t_;
    const sg::Vector step = -t * average_.slope;
    sg::Vector next = centre_.point_at(step);
    if (next.allFinite()) {
        projector_.project(sg::Vector(next), next);
    }
    const Trial& trial = centre_.visit(next, step, 0);
    const double predicted = average_.error - average_.slope.dot(trial.step);
    if (trial.value < sg::infinity) {
        learn_from(trial, predicted);
    } else {
        t_ *= undefined_shrinking;
    }
    if (++iterations_ % review_period == 0) {
        review();
    }
    sg::Iteration iteration = test_.conclude(trial, average_, predicted);
    iteration.step = t;
    return iteration;
}

void VolumeRun::learn_from(const Trial& trial, double predicted) {
    const Cut cut = centre_.trial_cut();
    if (cut.error > remote_cut_multiple * predicted) {
        t_ /= 2;
        return;
    }
    blend(cut);
    if (trial.value < centre_.value()) {
        // A slope that still falls along the step calls for a longer one.
        t_ *= cut.slope.dot(trial.step) < 0 ? large_growth : small_growth;
        failures_ = 0;
        average_.move_centre(trial.step, trial.value - centre_.value());
        centre_.move_to_trial();
    } else if (++failures_ == failures_before_shrinking) {
        t_ *= failure_shrinking;
        failures_ = 0;
    }
}

/// Takes the weight, within its limits, that minimises t |slope|^2 / 2 + error for the average.
void VolumeRun::blend(const Cut& cut) {
    const sg::Vector old = along_set(average_.slope);
    const sg::Vector change = along_set(cut.slope) - old;
    const double best = ((average_.error - std::abs(cut.error)) / t_ - old.dot(change)) / change.squaredNorm();
    const double least = least_weight_share * most_weight_;
    const double weight = best > least ? std::min(best, most_weight_) : least;

    average_.slope *= 1 - weight;
    average_.error *= 1 - weight;
    average_.distance *= 1 - weight;
    average_.add(cut, weight);

    primal_scale_ *= 1 - weight;
    cut.primal.add_to(primal_, weight / primal_scale_);
    if (!sg::kernels::is_squarable(primal_scale_)) {
        primal_ *= std::exchange(primal_scale_, 1);
    }
}

/// The average grows longer as progress slows.
void VolumeRun::review() {
    const double gain = std::exchange(value_at_review_, centre_.value()) - centre_.value();
    if (gain < slow_gain * std::abs(centre_.value())) {
        most_weight_ = std::max(most_weight_ / 2, last_most_weight);
    }
    test_.report_bound(average_);
}

} // namespace bundle
