#include "driver.hpp"

namespace vm {
namespace {

/// How a restart differs from the last, so that it does not fail in the same way.
struct RestartPlan {
    double perturbation; ///< a share of the point's size
    double coarseness;   ///< see Differences
    /// A bold restart begins with a metric that is far too large, with each coordinate in its own scale, and finds the
    /// nearly flat directions that other descents miss.
    bool bold;
};
constexpr std::array<RestartPlan, 3> restart_plans{{{1e-6, 1, true}, {1e-8, 0.1, false}, {1e-4, 1000, false}}};
constexpr double bold_length = 1e6;

} // namespace

Driver::Driver(const sg::Component& owner, Descent& descent, Patience patience, sg::In start)
    : problem_(owner.problem()), random_(owner.host().random()), descent_(descent),
      restart_counter_(owner.counter("restarts")),
      begins_at_best_(problem_.best_value() == sg::infinity || start == problem_.best_point()),
      view_(problem_, start, random_), current_(first_sample(start)), scales_(problem_, current_, view_.units()),
      referee_(problem_, patience, rival()) {
    if (!problem_.has(SG_TRAIT_SUBGRADIENTS)) {
        view_.differences().reset(1, scales_.sizes());
    }
    descent_.begin(current_, {view_.units(), scales_.first_length()});
}

Sample Driver::first_sample(sg::In start) {
    if (!problem_.has(SG_TRAIT_SUBGRADIENTS)) {
        view_.differences().reset(1, sg::Vector::Constant(start.size(), Scales::first_guess(problem_, start)));
    }
    Sample sample;
    view_.centre_on(start, sample);
    if (sample.value == sg::infinity) {
        throw sg::Error(SG_FAILED,
                        "the objective has no subgradient at the start, or the start is too large to square");
    }
    leave_cliff(sample);
    return sample;
}

/// A slope that is all but infinite, as at the edge of a domain, tells which way to go and nothing of the scales.
void Driver::leave_cliff(Sample& sample) {
    const double slope = norm(sample.gradient);
    const double length = Scales::first_guess(problem_, sample.z);
    if (slope <= sheer * std::max(1.0, std::abs(sample.value) / length)) {
        return;
    }
    Sample probe;
    for (const double share : {1e-2, 1e-4, 1e-8, 1e-16}) {
        probe.z = sample.z - share * length * (sample.gradient / slope);
        view_.evaluate(probe);
        if (probe.objective < sample.objective) {
            view_.centre_on(view_.point(probe), sample);
            return;
        }
    }
}

/// The best point may come out a little worse when it is projected again, and is no rival to itself.
double Driver::rival() const {
    return !begins_at_best_ && current_.value > problem_.best_value() ? problem_.best_value() : sg::infinity;
}

sg::Iteration Driver::iterate() {
    const auto [outcome, step] = descend();
    Referee::Verdict verdict;
    if (outcome == Stride::Outcome::unbounded) {
        verdict = {SG_UNBOUNDED, "The value kept falling along a ray over sixty orders of magnitude."};
    } else if (outcome == Stride::Outcome::failed || referee_.exhausted(current_.value, scales_)) {
        verdict = end_descent();
    }
    return {view_.point(current_).data(), current_.objective, step,
            norm(current_.gradient),      verdict.outcome,    verdict.reason};
}

Stride Driver::descend() {
    const double before = current_.value;
    const Stride stride = descent_.step(view_, current_);
    if (stride.step > 0) {
        scales_.observe(current_);
        view_.differences().follow(std::abs(before - current_.value), scales_.rounding());
    }
    return stride;
}

Referee::Verdict Driver::end_descent() {
    Referee::Verdict verdict = referee_.judge(view_, scales_);
    // This comes before the bound, which may close the gap and end the run at once.
    if (verdict.outcome != SG_RUNNING && referee_.leads()) {
        land_on_bounds();
    }
    if (verdict.evidence.bound > -sg::infinity && problem_.primal_length() == 0) {
        problem_.report_bound(verdict.evidence.bound, verdict.evidence.rounding);
    }
    if (verdict.outcome == SG_RUNNING) {
        restart();
    }
    return verdict;
}

/// Begins again beside the best point, because the point itself is likely to be on a kink.
void Driver::restart() {
    const RestartPlan& plan = restart_plans.at(static_cast<std::size_t>(restarts_++) % restart_plans.size());
    ++restart_counter_;
    units_ = plan.bold ? scales_.reach() : scales_.sizes();
    view_.differences().reset(plan.coarseness, units_);
    Sample next;
    view_.centre_on(sg::Vector(problem_.best_point()), next);
    if (next.value < sg::infinity) {
        std::swap(current_, next);
    }
    const sg::Vector nudge =
        units_.unaryExpr([&](double unit) { return plan.perturbation * unit * random_.uniform(-1, 1); });
    for (const double side : {1.0, -1.0}) {
        next.z = current_.z + side * nudge;
        if (view_.sample(next)) {
            std::swap(current_, next);
            break;
        }
    }
    descent_.begin(current_, {units_, plan.bold ? bold_length : 100 * plan.perturbation, plan.bold});
}

/// Iterates approach a bound from both sides, so the best may be a hair inside. This holds such coordinates on their
/// bounds, and descends in the others until a point there is the best.
void Driver::land_on_bounds() {
    constexpr double hair = 1e-8;
    if (!problem_.has(SG_TRAIT_BOX) || problem_.has(SG_TRAIT_FREE)) {
        return;
    }
    const double to_beat = problem_.best_value();
    units_ = scales_.sizes();
    Sample pinned;
    if (!view_.pin(sg::Vector(problem_.best_point()), hair * units_, pinned)) {
        return;
    }
    std::swap(current_, pinned);
    descent_.begin(current_, {units_, hair});
    for (sg::Index steps = 50 + 2 * std::min<sg::Index>(problem_.n(), 200);
         steps > 0 && problem_.best_value() == to_beat; --steps) {
        if (descend().outcome != Stride::Outcome::taken) {
            return;
        }
    }
}

} // namespace vm
