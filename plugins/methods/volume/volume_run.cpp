#include "volume_run.hpp"

namespace bundle {
namespace {

constexpr std::int64_t review_period = 100;
constexpr std::int64_t failures_before_shrinking = 20;
constexpr std::int64_t volume_patience = 1000;

} // namespace

VolumeRun::VolumeRun(sg::Problem problem, sg::In start)
    : problem_(problem), centre_(problem, start), judge_(problem, centre_, volume_patience), projector_(problem, start),
      average_(centre_.cut()), primal_(sg::Vector::Zero(problem.primal_length())), t_(centre_.first_t() / 10),
      value_at_review_(centre_.value()) {
    average_.primal.add_to(primal_, 1);
}

/// The slope without the entries that only press the centre against its bounds.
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
        t_ /= 4;
    }
    if (++iterations_ % review_period == 0) {
        review();
    }
    sg::Iteration iteration = judge_.conclude(trial, average_, predicted);
    iteration.step = t;
    return iteration;
}

void VolumeRun::learn_from(const Trial& trial, double predicted) {
    const Cut cut = centre_.trial_cut();
    if (cut.error > 100 * predicted) {
        t_ /= 2; // so remote a slope would only spoil the average
        return;
    }
    blend(cut);
    if (trial.value < centre_.value()) {
        // A slope that still falls along the step calls for a longer one.
        t_ *= cut.slope.dot(trial.step) < 0 ? 2 : 1.05;
        failures_ = 0;
        average_.move_centre(trial.step, trial.value - centre_.value());
        centre_.move_to_trial();
    } else if (++failures_ == failures_before_shrinking) {
        t_ *= 0.67;
        failures_ = 0;
    }
}

/// Takes the weight, within its limits, that minimises t |slope|^2 / 2 + error for the average.
void VolumeRun::blend(const Cut& cut) {
    const sg::Vector old = along_set(average_.slope);
    const sg::Vector change = along_set(cut.slope) - old;
    const double best = ((average_.error - std::abs(cut.error)) / t_ - old.dot(change)) / change.squaredNorm();
    const double least = most_weight_ / 100;
    const double weight = best > least ? std::min(best, most_weight_) : least;

    average_.slope *= 1 - weight;
    average_.error *= 1 - weight;
    average_.distance *= 1 - weight;
    average_.add(cut, weight);

    primal_scale_ *= 1 - weight;
    cut.primal.add_to(primal_, weight / primal_scale_);
    if (primal_scale_ < 1e-100) {
        primal_ *= std::exchange(primal_scale_, 1);
    }
}

/// The average grows longer as progress slows.
void VolumeRun::review() {
    const double gain = std::exchange(value_at_review_, centre_.value()) - centre_.value();
    if (gain < 0.01 * std::abs(centre_.value())) {
        most_weight_ = std::max(most_weight_ / 2, 0.02);
    }
    judge_.prove_bound(average_);
}

} // namespace bundle
