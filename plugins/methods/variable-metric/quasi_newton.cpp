#include "quasi_newton.hpp"

namespace vm {
namespace {

/// How a restart differs from the last, so that it does not fail in the same way. All are shares of the point's size.
struct RestartPlan {
    double perturbation;
    double difference;
    /// BFGS shrinks a metric far more readily than it grows one. So a bold restart begins with one that is far too
    /// large, with each coordinate in its own scale, and finds the nearly flat directions that other descents miss.
    bool bold;
};
constexpr std::array<RestartPlan, 3> restart_plans{{{1e-6, 1e-9, true}, {1e-8, 1e-11, false}, {1e-4, 1e-7, false}}};
constexpr double first_difference = 1e-8;
constexpr double bold_length = 1e6;

} // namespace

QuasiNewton::QuasiNewton(const sg::Component& owner, Metric& metric, std::int64_t patience, sg::In start)
    : problem_(owner.problem()), random_(owner.host().random()), metric_(metric),
      restart_counter_(owner.counter("restarts")), view_(problem_, start), current_(first_sample(start)),
      scales_(problem_, current_, view_.units(random_)), referee_(problem_, patience) {
    view_.set_differences(first_difference, scales_.sizes());
    reset_metric(scales_.units(), scales_.first_length());
}

Sample QuasiNewton::first_sample(sg::In start) {
    view_.set_differences(first_difference, sg::Vector::Constant(start.size(), Scales::first_guess(problem_, start)));
    Sample sample;
    view_.centre_on(start, sample);
    if (sample.value == sg::infinity) {
        throw sg::Error(SG_FAILED,
                        "the objective has no subgradient at the start, or the start is too large to square");
    }
    return sample;
}

sg::Iteration QuasiNewton::iterate() {
    const auto [outcome, step] = descend();
    Referee::Verdict verdict;
    if (outcome == WeakWolfeSearch::Outcome::unbounded) {
        verdict = {SG_UNBOUNDED, "The value kept falling along a ray over sixty orders of magnitude."};
    } else if (outcome == WeakWolfeSearch::Outcome::failed || referee_.exhausted(current_.value, scales_)) {
        verdict = end_descent();
    }
    return {current_.x.data(), current_.objective, step, current_.gradient.norm(), verdict.outcome, verdict.reason};
}

WeakWolfeSearch::Result QuasiNewton::descend() {
    const auto result = search_.search(view_, current_, direction_, next_);
    if (result.outcome == WeakWolfeSearch::Outcome::found) {
        change_ = next_.gradient - current_.gradient;
        metric_.advance(result.step, change_, next_.gradient, direction_);
    }
    if (result.step > 0) {
        std::swap(current_, next_);
        scales_.observe(current_);
    }
    return result;
}

/// Makes the next direction that of steepest descent in `units`, with `length` of them.
void QuasiNewton::reset_metric(sg::In units, double length, bool rescale) {
    const double slope = current_.gradient.cwiseProduct(units).norm();
    metric_.reset(units.cwiseAbs2() * (slope > 0 ? length / slope : 1), rescale);
    metric_.direct(current_.gradient, direction_);
}

Referee::Verdict QuasiNewton::end_descent() {
    Referee::Verdict verdict = referee_.judge(view_, scales_);
    // A bound may close the gap, which ends the run at once.
    land_on_bounds();
    if (verdict.evidence.bound > -sg::infinity) {
        problem_.report_bound(verdict.evidence.bound, verdict.evidence.rounding);
    }
    if (verdict.outcome == SG_RUNNING) {
        restart();
    }
    return verdict;
}

/// Begins again beside the best point, because the point itself is likely to be on a kink.
void QuasiNewton::restart() {
    const RestartPlan& plan = restart_plans.at(static_cast<std::size_t>(restarts_++) % restart_plans.size());
    ++restart_counter_;
    const sg::Vector units = plan.bold ? scales_.reach() : scales_.sizes();
    view_.set_differences(plan.difference, units);
    view_.centre_on(sg::Vector(problem_.best_point()), next_);
    if (next_.value < sg::infinity) {
        std::swap(current_, next_);
    }
    const sg::Vector nudge = units.unaryExpr([&](double unit) { return plan.perturbation * unit * random_.normal(); });
    for (const double side : {1.0, -1.0}) {
        next_.z = current_.z + side * nudge;
        view_.evaluate(next_);
        if (next_.value < sg::infinity) {
            view_.differentiate(next_);
            std::swap(current_, next_);
            break;
        }
    }
    reset_metric(units, plan.bold ? bold_length : 100 * plan.perturbation, !plan.bold);
}

/// Iterates approach a bound from both sides, so the best may be a hair inside. This holds such coordinates on their
/// bounds, and descends in the others until a point there is the best.
void QuasiNewton::land_on_bounds() {
    constexpr double hair = 1e-8;
    if (!problem_.has(SG_TRAIT_BOX)) {
        return;
    }
    const double to_beat = problem_.best_value();
    if (!view_.pin(sg::Vector(problem_.best_point()), hair * scales_.sizes(), next_)) {
        return;
    }
    std::swap(current_, next_);
    reset_metric(scales_.sizes(), hair);
    for (sg::Index steps = 50 + 2 * problem_.n(); steps > 0 && problem_.best_value() == to_beat; --steps) {
        if (descend().outcome != WeakWolfeSearch::Outcome::found) {
            return;
        }
    }
}

} // namespace vm
