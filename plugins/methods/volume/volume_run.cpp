#include "volume_run.hpp"

#include <subgrad/toolkit/kernels/norms.hpp>

namespace bundle {
namespace {

using sg::kernels::dot;

// The rules for t follow Barahona and Anbil: a large factor after a step that could have been longer, a small one after
// any other success, and a shrinking after a run of failures.
constexpr double first_t_share = 0.1;
constexpr double large_growth = 2;
constexpr double small_growth = 1.05;
constexpr double failure_shrinking = 0.67;
/// Their run is 20 failures. With many kinks the average takes longer to point downhill, and a t that shrinks before
/// then is trapped among them. So the run grows with n, to twice that.
constexpr std::int64_t fewest_failures = 20;
constexpr std::int64_t most_failures = 40;
constexpr std::int64_t variables_per_failure = 50;
/// After a step to where the objective is undefined.
constexpr double undefined_shrinking = 0.25;
/// A cut whose linearisation error is this many predicted decreases would only spoil the average. It shrinks t instead.
constexpr double large_error_multiple = 100;
constexpr double large_error_shrinking = 0.5;

// The limit on a new subgradient's weight halves at each review that finds a slow relative gain, down to the last.
constexpr double first_most_weight = 0.1;
constexpr double last_most_weight = 0.02;
constexpr std::int64_t review_period = 100;
constexpr double slow_gain = 0.01;
// Even a subgradient that does not help enters the average, so that the direction changes. Its weight in iteration k is
// at least 3 / k, so that the average covers the last third of the run, and at least a share of the limit.
constexpr double least_weight_times_k = 3;
constexpr double least_weight_share = 0.01;

/// In this many failures t shrinks by four to nine orders of magnitude.
constexpr std::int64_t volume_window = 1000;
/// The average takes at least this many iterations to change much.
constexpr std::int64_t gap_period = 20;

} // namespace

VolumeRun::VolumeRun(const sg::Component& method, sg::In start, double incumbent)
    : problem_(method.problem()), centre_(problem_, start),
      test_(method, centre_, incumbent, volume_window, gap_period), average_(centre_.cut()),
      primal_(sg::Vector::Zero(problem_.primal_length())), t_(first_t_share * test_.first_t()),
      most_weight_(first_most_weight), value_at_review_(centre_.value()) {
    average_.primal.add_to(primal_, 1);
    if (!problem_.has(SG_TRAIT_FREE) && !problem_.has(SG_TRAIT_BOX)) {
        projector_.emplace(problem_, start);
    }
}

sg::Iteration VolumeRun::iterate() {
    const double t = t_;
    step_ = -t * average_.slope;
    centre_.locate(step_, next_);
    if (projector_ && is_finite(next_)) {
        scratch_ = next_;
        projector_->project(scratch_, next_);
    }
    const Trial& trial = centre_.visit(next_, step_, 0);
    const double predicted = average_.error - dot(average_.slope, trial.step);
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
    const double error = centre_.trial_error();
    if (error > large_error_multiple * predicted) {
        t_ *= large_error_shrinking;
        return;
    }
    add_to_average(trial, std::abs(error));
    if (trial.value < centre_.value()) {
        // A slope that still falls along the step calls for a longer one.
        t_ *= trial.derivative < 0 ? large_growth : small_growth;
        failures_ = 0;
        average_.move_centre(trial.step, trial.value - centre_.value());
        centre_.move_to_trial();
    } else if (++failures_ == std::min(fewest_failures + problem_.n() / variables_per_failure, most_failures)) {
        t_ *= failure_shrinking;
        failures_ = 0;
    }
}

/// The weight w of a cut (g, e) that minimises t |v + w (g - v)|^2 / 2 + E + w (e - E) for the average (v, E). The
/// norm leaves out the coordinates in which the centre is at a bound that the step would cross.
double VolumeRun::best_weight(const sg::Vector& slope, double error) {
    const sg::Vector& average = average_.slope;
    sg::Vector& change = scratch_ = slope - average;
    if (!problem_.has(SG_TRAIT_FREE)) {
        for (sg::Index i = 0; i < change.size(); ++i) {
            const double below = centre_.room_below()[i];
            const double above = centre_.room_above()[i];
            const double kept = change[i];
            change[i] = (average[i] > 0 ? below : above) == 0 ? 0 : kept;
        }
    }
    return ((average_.error - error) / t_ - dot(average, change)) / dot(change, change);
}

void VolumeRun::add_to_average(const Trial& trial, double error) {
    const double best = best_weight(trial.cut.slope, error);
    const double least = std::clamp(least_weight_times_k / static_cast<double>(iterations_ + 1),
                                    least_weight_share * most_weight_, last_most_weight);
    const double weight = best > least ? std::min(best, most_weight_) : least;

    average_.slope = (1 - weight) * average_.slope + weight * trial.cut.slope;
    average_.error = (1 - weight) * average_.error + weight * error;
    average_.distance = (1 - weight) * average_.distance + weight * sg::kernels::norm(trial.step);

    primal_scale_ *= 1 - weight;
    trial.cut.primal.add_to(primal_, weight / primal_scale_);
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
