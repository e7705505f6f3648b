#include "proximal_run.hpp"

namespace bundle {
namespace {

// Shares of the predicted decrease.
constexpr double epsilon_share = 0.1;   ///< by which a subgradient may be inexact
constexpr double outside_share = 0.1;   ///< that the way back into the set may be worth
constexpr double proximal_share = 1e-3; ///< that the proximal term must account for, or t has no say in the step

} // namespace

ProximalRun::ProximalRun(const sg::Component& method, sg::In start, double incumbent, std::size_t capacity,
                         double& serious_steps)
    : problem_(method.problem()), serious_steps_(serious_steps), centre_(problem_, start),
      model_(capacity, problem_.primal_length(), centre_.cut()), subproblem_(model_, centre_),
      test_(method, centre_, incumbent, window(problem_.n())),
      proximity_(test_.first_t(), longest_streak(problem_.n())) {
    if (!problem_.has(SG_TRAIT_FREE) && !problem_.has(SG_TRAIT_BOX)) {
        projector_.emplace(problem_, start);
    }
    solve_within_set();
}

sg::Iteration ProximalRun::iterate() {
    const double t = proximity_.t();
    const Trial& trial = centre_.visit(next_, subproblem_.step(), epsilon_share * subproblem_.decrease());
    if (trial.value < sg::infinity) {
        learn_from(trial);
    } else {
        proximity_.scale(shrinking);
    }
    solve_subproblem();
    if (problem_.has(SG_TRAIT_LMO)) {
        test_.report_bound(model_.aggregate(false));
    }
    sg::Iteration iteration = test_.conclude(trial, subproblem_.aggregate(), subproblem_.decrease());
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
        if (predicted - subproblem_.aggregate().error > proximal_share * predicted) {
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
    if (trial.derivative - error < -predicted / 2 && predicted > test_.negligible()) {
        // The cut of a nonconvex function can miss the trial point, which would then come again.
        proximity_.scale(shrinking);
    } else {
        const double useful = std::max(large_error_multiple * predicted, test_.gap_by(subproblem_.aggregate()));
        proximity_.after_null_step(share, error > useful);
    }
    model_.add(std::move(cut));
}

void ProximalRun::solve_subproblem() {
    solve_within_set();
    const double negligible = test_.negligible();
    const Cut& aggregate = subproblem_.aggregate();
    if (subproblem_.decrease() > negligible) {
        return;
    }
    if (!problem_.has(SG_TRAIT_CONVEX) && aggregate.distance > test_.neighbourhood()) {
        // Distant cuts of a nonconvex function can close in a point that is not stationary.
        model_.forget_beyond(aggregate.distance / 2, centre_.cut());
        proximity_.scale(shrinking);
        solve_within_set();
    } else if (test_.gap_by(aggregate) > negligible) {
        // Only longer steps can find the gain or rule it out.
        proximity_.scale(growth);
        solve_within_set();
    }
}

/// Adds tangent planes of the set until the step ends all but inside it.
void ProximalRun::solve_within_set() {
    constexpr int most_normals = 30; // each costs two projections and a solve
    for (int normals = 0; normals <= most_normals; ++normals) {
        subproblem_.solve(proximity_.t());
        centre_.locate(subproblem_.step(), next_);
        if (!projector_ || !next_.allFinite()) {
            return;
        }
        const sg::Vector unconstrained = next_;
        projector_->project(unconstrained, next_);
        const double value_of_return = centre_.cut().slope.norm() * (unconstrained - next_).norm();
        if (value_of_return <= std::max(outside_share * subproblem_.decrease(), centre_.rounding()) ||
            normals == most_normals || !add_normal(unconstrained)) {
            return;
        }
    }
}

/// The normal is taken from further out, where rounding cannot tilt it. Gives false where there is none.
bool ProximalRun::add_normal(sg::In outside) {
    constexpr double least_height_share = 1e-3; // below it, the point was outside only by rounding
    const double distance = (outside - next_).norm();
    const double size = std::isinf(problem_.set().diameter) ? next_.norm() : problem_.set().diameter;
    const double height = std::max(distance, projector_->clearance() * size);
    const sg::Vector above = next_ + (height / distance) * (outside - next_);
    sg::Vector foot;
    projector_->project(above, foot);
    if (!((above - foot).norm() > least_height_share * height)) {
        return false;
    }
    const sg::Vector normal = (above - foot).normalized();
    model_.add({.slope = normal, .error = projector_->slack_along(normal, foot, centre_.x()), .is_normal = true});
    return true;
}

} // namespace bundle
