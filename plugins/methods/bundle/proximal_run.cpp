#include "proximal_run.hpp"

namespace bundle {
namespace {

// Shares of the predicted decrease.
constexpr double serious_share = 0.01; ///< that a step must achieve to move the centre
constexpr double epsilon_share = 0.1;  ///< by which a subgradient may be inexact
constexpr double outside_share = 0.1;  ///< that the way back into the set may be worth

} // namespace

ProximalRun::ProximalRun(sg::Problem problem, sg::In start, std::size_t capacity, double& serious_steps)
    : problem_(problem), serious_steps_(serious_steps), centre_(problem, start),
      model_(capacity, problem.primal_length(), centre_.cut()), subproblem_(model_, centre_),
      proximity_(centre_.first_t(), 15 + std::min<sg::Index>(problem.n(), 500) / 5),
      judge_(problem, centre_, 100 + 2 * std::min<sg::Index>(problem.n(), 500)) {
    if (!problem.has(SG_TRAIT_FREE) && !problem.has(SG_TRAIT_BOX)) {
        projector_.emplace(problem, start);
    }
    solve_within_set();
}

sg::Iteration ProximalRun::iterate() {
    const double t = proximity_.t();
    const Trial& trial = centre_.visit(next_, subproblem_.step(), epsilon_share * subproblem_.decrease());
    if (trial.value < sg::infinity) {
        learn_from(trial);
    } else {
        proximity_.scale(0.25);
    }
    plan();
    if (problem_.has(SG_TRAIT_LMO)) {
        judge_.prove_bound(model_.aggregate(false));
    }
    sg::Iteration iteration = judge_.conclude(trial, subproblem_.aggregate(), subproblem_.decrease());
    iteration.step = t;
    return iteration;
}

void ProximalRun::learn_from(const Trial& trial) {
    const double predicted = std::max(subproblem_.decrease(), std::numeric_limits<double>::min());
    const double rise = trial.value - centre_.value();
    const double share = -rise / predicted;
    model_.age();
    if (share >= serious_share) {
        ++serious_steps_;
        // Where the cuts alone decide the step, a larger t would only take longer to come down again.
        if (predicted - subproblem_.aggregate().error > 1e-3 * predicted) {
            proximity_.after_serious_step(share);
        } else {
            proximity_.scale(1);
        }
        model_.move_centre(trial.step, rise);
        centre_.move_to_trial();
        model_.add(trial.cut);
        return;
    }
    Cut cut = centre_.trial_cut();
    const double error = std::abs(cut.error);
    if (cut.slope.dot(trial.step) - error < -predicted / 2 && predicted > judge_.negligible()) {
        // The cut of a nonconvex function can miss the trial point, which would then come again.
        proximity_.scale(0.25);
    } else {
        const double useful = std::max(10 * predicted, judge_.possible_gain(subproblem_.aggregate()));
        proximity_.after_null_step(share, error > useful);
    }
    model_.add(std::move(cut));
}

void ProximalRun::plan() {
    solve_within_set();
    const double negligible = judge_.negligible();
    const Cut& aggregate = subproblem_.aggregate();
    if (subproblem_.decrease() > negligible) {
        return;
    }
    if (!problem_.has(SG_TRAIT_CONVEX) && aggregate.distance > judge_.neighbourhood()) {
        // Distant cuts of a nonconvex function can close in a point that is not stationary.
        model_.forget_beyond(aggregate.distance / 2, centre_.cut());
        proximity_.scale(0.25);
        solve_within_set();
    } else if (judge_.possible_gain(aggregate) > negligible) {
        // Only longer steps can find the gain or rule it out.
        proximity_.scale(10);
        solve_within_set();
    }
}

/// Walls close in on the set until the step ends all but inside it.
void ProximalRun::solve_within_set() {
    constexpr int most_walls = 30;
    for (int walls = 0; walls <= most_walls; ++walls) {
        subproblem_.solve(proximity_.t());
        next_ = centre_.point_at(subproblem_.step());
        if (!projector_ || !next_.allFinite()) {
            return;
        }
        const sg::Vector wish = next_;
        projector_->project(wish, next_);
        const double worth = centre_.cut().slope.norm() * (wish - next_).norm();
        if (worth <= std::max(outside_share * subproblem_.decrease(), centre_.rounding()) || walls == most_walls ||
            !add_wall(wish)) {
            return;
        }
    }
}

/// The normal is taken from further out, where rounding cannot tilt it. Gives false where there is none.
bool ProximalRun::add_wall(sg::In outside) {
    const double distance = (outside - next_).norm();
    const double size = std::isinf(problem_.set().diameter) ? next_.norm() : problem_.set().diameter;
    const double height = std::max(distance, projector_->clearance() * size);
    const sg::Vector above = next_ + (height / distance) * (outside - next_);
    sg::Vector foot;
    projector_->project(above, foot);
    if (!((above - foot).norm() > 1e-3 * height)) {
        return false;
    }
    const sg::Vector normal = (above - foot).normalized();
    model_.add({.slope = normal, .error = std::max(normal.dot(foot - centre_.x()), 0.0), .is_wall = true});
    return true;
}

} // namespace bundle
