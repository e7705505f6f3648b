#include "referee.hpp"

namespace vm {
namespace {

/// What counts as no gain grows with the effort spent, so that every run ends.
double impatience(std::int64_t spent, double allowance) {
    return std::max(1.0, std::pow(static_cast<double>(spent) / allowance, 4));
}

/// A short combination of subgradients is also what a long and gently falling valley gives. This looks at `offset` from
/// the best point: in a valley the value there is lower, or has risen far less than its gradient would have it.
/// A valley extends the reach.
bool follows_valley(UnconstrainedView& view, Scales& scales, sg::In offset) {
    const double best = view.cuts().best().value;
    Sample probe;
    probe.z = view.cuts().best().point + offset;
    view.evaluate(probe);
    if (probe.value == sg::infinity) {
        return false;
    }
    view.differentiate(probe);
    const sg::Vector reach = scales.reach();
    const double steep_rise = probe.gradient.cwiseProduct(reach).norm() * offset.cwiseQuotient(reach).norm();
    if (probe.value - best >= 1e-4 * steep_rise) {
        return false;
    }
    scales.extend_to(probe.z);
    return true;
}

} // namespace

Referee::Referee(sg::Problem problem, std::int64_t patience)
    : problem_(problem), patience_(patience), window_(10 + std::min<sg::Index>(problem.n(), 200)) {}

bool Referee::exhausted(double value, const Scales& scales) {
    if (iterations_++ % window_ != 0) {
        return false;
    }
    const double gain = std::exchange(window_value_, value) - value;
    if (gain <= proof_threshold_ * std::abs(value)) {
        proof_threshold_ /= 100;
        problem_.prove();
    }
    return gain <= scales.negligible(problem_.tolerance()) * impatience(++windows_, 200);
}

Referee::Verdict Referee::judge(UnconstrainedView& view, Scales& scales) {
    const Cuts& cuts = view.cuts();
    iterations_ = 0;
    window_value_ = sg::infinity;
    const double tolerance = problem_.tolerance();
    const double value = problem_.best_value();
    const double negligible = std::max(scales.negligible(tolerance), 4 * cuts.best().rounding);
    const double gain = std::exchange(judged_value_, value) - value;
    fruitless_ = gain <= negligible * impatience(++verdicts_, 10) ? fruitless_ + 1 : 0;

    // Near a smooth minimum the gradient is only as small as the square root of the error in the value.
    double flat = std::max(negligible, scales.negligible(std::sqrt(tolerance) / 32));
    if (fruitless_ > 0) {
        // Terms that cancel inside the objective leave more rounding in a value near zero than can be seen from here.
        flat = std::max(flat, scales.vanished(1e-12));
    }
    const Evidence evidence = gather_evidence(problem_, cuts, scales.reach(), flat);
    double possible_gain = evidence.error + evidence.slope;
    if (possible_gain <= flat && evidence.downhill.size() > 0 &&
        follows_valley(view, scales, 2 * flat * evidence.downhill)) {
        possible_gain = sg::infinity;
        seems_stationary_ = false;
    }
    seems_stationary_ = possible_gain <= flat || (seems_stationary_ && fruitless_ > 0);
    // A restart must confirm all but the firmest evidence. Without convexity it may also leave a saddle or a peak.
    if ((seems_stationary_ && fruitless_ > 0) || (problem_.has(SG_TRAIT_CONVEX) && possible_gain <= negligible)) {
        return {SG_CONVERGED, "A convex combination of the subgradients near the best point vanishes.", evidence};
    }
    if (scales.ran_away()) {
        return {SG_UNBOUNDED, "The value kept falling while the point grew by twelve orders of magnitude.", evidence};
    }
    if (fruitless_ < patience_) {
        return {.evidence = evidence};
    }
    return {
        SG_STALLED,
        problem_.has(SG_TRAIT_SUBGRADIENTS)
            ? "Restarts brought no further gain, and the nearby subgradients do not show that the point is stationary."
            : "Restarts brought no further gain, and values alone cannot show that the point is stationary.",
        evidence};
}

} // namespace vm
