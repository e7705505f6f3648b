#include "parts_run.hpp"

#include <subgrad/toolkit/termination/aggregate.hpp>

namespace bundle {
namespace {

/// How often t may grow between two evaluations: enough to turn a decrease of rounding into one of the value's size.
constexpr int most_growths = 16;
/// Trials in a row that may neither move the centre nor add to the model. Only rounding or inexact parts cause one,
/// unless the objective is undefined there.
constexpr int most_fruitless_trials = 5;
/// A weight below this is taken for the rounding of a zero.
constexpr double least_weight = 1e-13;

/// Without negative and negligible weights, and with those of each part summing to 1 again.
PartsQp::Combination made_convex(PartsQp::Combination combination, std::size_t parts) {
    std::erase_if(combination, [](const auto& each) { return !(each.second >= least_weight); });
    std::vector<double> totals(parts);
    for (const auto& [plane, weight] : combination) {
        if (plane->part != Plane::no_part) {
            totals[plane->part] += weight;
        }
    }
    for (auto& [plane, weight] : combination) {
        weight /= plane->part != Plane::no_part ? totals[plane->part] : 1;
    }
    return std::ranges::count(totals, 0.0) == 0 ? combination : PartsQp::Combination();
}

} // namespace

PartsRun::PartsRun(const sg::Component& method, const sg::PartsReader& reader, sg::In start, double incumbent,
                   std::int64_t longest_idle, double& serious_steps)
    : problem_(method.problem()), serious_steps_(serious_steps), centre_(problem_, start),
      model_(problem_, reader, centre_, longest_idle), qp_(method.host(), model_.planes(), problem_.n()),
      test_(method, centre_, incumbent, window(problem_.n())),
      proximity_(test_.first_t(), longest_streak(problem_.n())) {
    qp_.solve(proximity_.t());
}

sg::Iteration PartsRun::iterate() {
    const double t = proximity_.t();
    const sg::Vector next = next_point();
    const Trial& trial = centre_.visit(next, qp_.step(), 0);
    fruitless_trials_ = learn_from(trial) ? 0 : fruitless_trials_ + (trial.value < sg::infinity ? 1 : 0);
    solve_subproblem();
    sg::Iteration iteration = test_.conclude(trial, aggregate_of(qp_.combination()), qp_.decrease());
    iteration.step = t;
    if (iteration.outcome == SG_RUNNING && fruitless_trials_ >= most_fruitless_trials) {
        iteration.outcome = SG_STALLED;
        iteration.reason = "Evaluations add nothing more to the models of the parts.";
        iteration.evidence = SG_EVIDENCE_NONE;
    }
    return iteration;
}

/// A variable whose bound has weight ends exactly on it.
sg::Vector PartsRun::next_point() const {
    sg::Vector step = qp_.step();
    for (const auto& [plane, weight] : qp_.combination()) {
        if (plane->is_bound) {
            step[plane->slope.indices.front()] = std::copysign(sg::infinity, plane->slope.values.front());
        }
    }
    sg::Vector point;
    centre_.locate(step, point);
    return point;
}

/// Gives whether the centre has moved or the model has changed.
bool PartsRun::learn_from(const Trial& trial) {
    const double predicted = std::max(qp_.decrease(), std::numeric_limits<double>::min());
    const double share = (centre_.value() - trial.value) / predicted;
    const Cut aggregate = aggregate_of(qp_.combination());
    const bool is_new = model_.learn(trial);
    if (share >= serious_share) {
        ++serious_steps_;
        proximity_.after_serious_step(share);
        centre_.move_to_trial();
        model_.follow_centre();
        return true;
    }
    if (!is_new) {
        proximity_.scale(shrinking);
    } else if (trial.value < sg::infinity) {
        const double useful = std::max(large_error_multiple * predicted, test_.gap_by(aggregate));
        proximity_.after_null_step(share, centre_.trial_error() > useful);
    }
    return is_new;
}

void PartsRun::solve_subproblem() {
    for (int growths = 0;; ++growths) {
        qp_.solve(proximity_.t());
        try_to_prove();
        // The step is t times the combined slope.
        const bool is_flat = qp_.step().norm() <= epsilon * proximity_.t() * centre_.cut().slope.norm();
        if (qp_.decrease() > test_.negligible() || is_flat || growths == most_growths) {
            return;
        }
        // Only longer steps can find a gain or rule it out.
        proximity_.scale(growth);
    }
}

/// A combination of planes is below the objective everywhere. Its least value is a bound, if in each variable its slope
/// is zero to rounding or runs into a bound of the set. In a Lagrangian dual the slope is by how much the combined
/// primal misses the relaxed rows, and the bound is that primal's cost.
void PartsRun::try_to_prove() {
    const PartsQp::Combination combination = made_convex(qp_.flattest_combination(), model_.planes().size() - 1);
    const Cut aggregate = aggregate_of(combination);
    const sg::Vector sizes = PartsQp::slope_sizes(combination, problem_.n());
    double bound = centre_.value() - aggregate.error - model_.rounding();
    for (sg::Index i = 0; i < sizes.size(); ++i) {
        const double slope = aggregate.slope[i];
        if (std::abs(slope) > sg::termination::combination_rounding * sizes[i]) {
            bound += slope * (slope > 0 ? centre_.room_below() : centre_.room_above())[i];
        }
    }
    if (!combination.empty() && bound > bound_) {
        // The planes, the value and the bound have each been lowered or may be off by one rounding.
        constexpr double roundings = 4;
        bound_ = bound;
        proving_primal_ = primal_of(combination);
        problem_.report_bound(bound, roundings * model_.rounding());
    }
}

/// Without the set's bounds, which the stopping tests and the proof allow for themselves.
Cut PartsRun::aggregate_of(const PartsQp::Combination& combination) const {
    Cut sum{.slope = sg::Vector::Zero(problem_.n())};
    for (const auto& [plane, weight] : combination) {
        if (!plane->is_bound) {
            plane->slope.add_to(sum.slope, weight);
            sum.error += weight * plane->error;
        }
    }
    return sum;
}

sg::Vector PartsRun::primal_of(const PartsQp::Combination& combination) const {
    sg::Vector sum = sg::Vector::Zero(problem_.primal_length());
    for (const auto& [plane, weight] : combination) {
        plane->primal.add_to(sum, weight);
    }
    return sum;
}

sg::Vector PartsRun::primal() const {
    if (centre_.met_zero_slope()) {
        return latest_primal(problem_);
    }
    return bound_ > -sg::infinity ? proving_primal_ : primal_of(qp_.combination());
}

} // namespace bundle
