#include "restarted_descent.hpp"

#include <subgrad/toolkit/termination/aggregate.hpp>

namespace quasi_newton {
namespace {

/// Each restart differs from the last, so that it does not fail in the same way.
struct RestartPlan {
    double perturbation; ///< of the best point, as a share of its size
    double first_step;   ///< as such a share too
    double coarseness;   ///< see Differences
    /// Whether the metric is kept far too large, with each coordinate in its own scale. That finds the nearly flat
    /// directions which other descents miss.
    bool keeps_large_metric;
};
constexpr std::array<RestartPlan, 3> restart_plans{{
    {.perturbation = 1e-6, .first_step = 1e6, .coarseness = 1, .keeps_large_metric = true},
    {.perturbation = 1e-8, .first_step = 1e-6, .coarseness = 0.1, .keeps_large_metric = false},
    {.perturbation = 1e-4, .first_step = 1e-2, .coarseness = 1000, .keeps_large_metric = false},
}};

sg::termination::Iterate as_iterate(const Sample& sample) {
    return {sample.z, sample.value, sample.gradient, sample.rounding() + sample.origin_rounding};
}

} // namespace

RestartedDescent::RestartedDescent(const sg::Component& method, Descent& descent,
                                   const sg::termination::Patience& patience, sg::In start)
    : problem_(method.problem()), random_(method.host().random()), descent_(descent),
      restart_counter_(method.counter("restarts")), incumbent_(sg::termination::incumbent_for(problem_, start)),
      view_(problem_, start, random_), current_(first_sample(start)),
      termination_(method, patience, incumbent_, as_iterate(current_), view_.units()) {
    if (!problem_.has(SG_TRAIT_SUBGRADIENTS)) {
        view_.differences().reset(1, scales().sizes());
    }
    descent_.begin(current_, {view_.units(), scales().first_length()});
}

Sample RestartedDescent::first_sample(sg::In start) {
    if (!problem_.has(SG_TRAIT_SUBGRADIENTS)) {
        view_.differences().reset(
            1, sg::Vector::Constant(start.size(), sg::termination::first_length_at(problem_, start)));
    }
    Sample sample;
    view_.centre_on(start, sample);
    if (sample.value == sg::infinity) {
        throw sg::Error(SG_FAILED,
                        "the objective has no subgradient at the start, or the start is too large to square");
    }
    leave_infinite_slope(sample);
    return sample;
}

/// A slope that is all but infinite, as at the edge of a domain, tells which way to go and nothing of the scales.
void RestartedDescent::leave_infinite_slope(Sample& sample) {
    // Shares of the first length, each the square of the last, so that few evaluations cover all scales.
    constexpr std::array shares{1e-2, 1e-4, 1e-8, 1e-16};
    const double slope = norm(sample.gradient);
    const double length = sg::termination::first_length_at(problem_, sample.z);
    if (slope <= infinite_slope * std::max(1.0, std::abs(sample.value) / length)) {
        return;
    }
    Sample probe;
    for (const double share : shares) {
        probe.z = sample.z - share * length * (sample.gradient / slope);
        view_.evaluate(probe);
        if (probe.objective < sample.objective) {
            view_.centre_on(view_.point(probe), sample);
            return;
        }
    }
}

sg::Iteration RestartedDescent::iterate() {
    const Step step = descend();
    sg::Iteration iteration{.step = step.length};
    if (termination_.is_unbounded(view_.point(current_), current_.objective, norm(current_.gradient))) {
        iteration.outcome = SG_UNBOUNDED;
        iteration.reason = sg::termination::RayTest::reason;
    } else if (!step.is_accepted || termination_.has_stalled(current_.value, termination_.is_about_to_give_up() &&
                                                                                 descent_.found_new_direction())) {
        end_descent(iteration);
    }
    iteration.x = view_.point(current_).data();
    iteration.value = current_.objective;
    iteration.subgradient_norm = norm(current_.gradient);
    return iteration;
}

Step RestartedDescent::descend() {
    const double before = current_.value;
    const Step step = descent_.step(view_, current_);
    if (step.length > 0) {
        scales().observe(as_iterate(current_));
        view_.differences().follow(std::abs(before - current_.value), scales().rounding());
    }
    return step;
}

void RestartedDescent::end_descent(sg::Iteration& iteration) {
    sg::termination::Bound bound;
    const bool may_improve = problem_.has(SG_TRAIT_CONVEX) || termination_.evidence() < SG_EVIDENCE_WEAK;
    // With many variables the evidence takes as long as a descent, so a point is examined again only with far more
    // cuts.
    const std::size_t cuts = view_.cuts().latest().size();
    const bool is_repetition = problem_.n() > sg::termination::many_variables && termination_.has_gained_nothing() &&
                               cuts <= 2 * examined_cuts_;
    if (termination_.leads() && may_improve && !is_repetition) {
        examined_cuts_ = cuts;
        bound = add_evidence_from(view_.cuts(), problem_, termination_, [this](sg::termination::Cut& cut) {
            Sample probe;
            probe.z = cut.point;
            const bool is_defined = view_.sample(probe);
            cut.value = probe.value;
            cut.subgradient = probe.gradient;
            return is_defined;
        });
    }
    termination_.decide(iteration);
    // This comes before the bound, which may close the gap and end the run at once.
    if (iteration.outcome != SG_RUNNING && termination_.leads()) {
        move_onto_bounds();
    }
    if (bound.value > -sg::infinity && problem_.primal_length() == 0) {
        problem_.report_bound(bound.value, bound.rounding);
    }
    if (iteration.outcome == SG_RUNNING) {
        restart();
    }
}

/// Begins again beside the best point, because the point itself is likely to be on a kink.
void RestartedDescent::restart() {
    const RestartPlan& plan = restart_plans.at(restarts_++ % restart_plans.size());
    ++restart_counter_;
    units_ = plan.keeps_large_metric ? scales().reach() : scales().sizes();
    view_.differences().reset(plan.coarseness, units_);
    view_.set_units(units_);
    Sample next;
    view_.centre_on(sg::Vector(problem_.best_point()), next);
    if (next.value < sg::infinity) {
        std::swap(current_, next);
    }
    const sg::Vector perturbation =
        units_.unaryExpr([&](double unit) { return plan.perturbation * unit * random_.uniform(-1, 1); });
    for (const double side : {1.0, -1.0}) {
        next.z = current_.z + side * perturbation;
        if (view_.sample(next)) {
            std::swap(current_, next);
            break;
        }
    }
    descent_.begin(current_, {units_, plan.first_step, plan.keeps_large_metric});
}

/// Iterates approach a bound from both sides, so the best may be just inside. This fixes such coordinates at their
/// bounds, and descends in the others until a point there is the best.
void RestartedDescent::move_onto_bounds() {
    // As a share of the point's size: the square root of the rounding, which is how well a smooth minimum is located.
    constexpr double margin = 1e-8;
    // The way is short, so two steps for each of the first few hundred variables are enough.
    constexpr sg::Index spare_steps = 50;
    constexpr sg::Index most_steps = 450;
    if (!problem_.has(SG_TRAIT_BOX) || problem_.has(SG_TRAIT_FREE)) {
        return;
    }
    const double to_beat = problem_.best_value();
    units_ = scales().sizes();
    Sample fixed;
    if (!view_.fix_at_bounds(sg::Vector(problem_.best_point()), margin * units_, fixed)) {
        return;
    }
    std::swap(current_, fixed);
    descent_.begin(current_, {units_, margin});
    sg::Index steps = std::min(spare_steps + 2 * problem_.n(), most_steps);
    while (steps > 0 && problem_.best_value() == to_beat && descend().is_accepted) {
        --steps;
    }
}

} // namespace quasi_newton
