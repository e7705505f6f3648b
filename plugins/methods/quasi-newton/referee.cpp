#include "referee.hpp"

namespace vm {
namespace {

constexpr std::int64_t shortest_window = 10;
constexpr std::int64_t doubtful_window = 200;

/// What counts as no gain grows with the effort spent, so that every run ends.
double impatience(std::int64_t spent, double allowance) {
    const double excess = static_cast<double>(spent) / allowance;
    return excess > 1 ? std::pow(excess, 8) : 1;
}

/// A short combination of subgradients is also what a long and gently falling valley gives. This looks at `offset` from
/// the best point: in a valley the value there is lower, or has risen far less than its gradient would have it.
/// A valley extends the reach.
bool follows_valley(UnconstrainedView& view, Scales& scales, sg::In offset) {
    const double best = view.cuts().best().value;
    Sample probe;
    probe.z = view.cuts().best().point + offset;
    if (!view.sample(probe)) {
        return false;
    }
    const sg::Vector reach = scales.reach();
    const double steep_rise = norm(probe.gradient, reach) * offset.cwiseQuotient(reach).norm();
    if (probe.value - best >= 1e-4 * steep_rise || !std::isfinite(steep_rise)) {
        return false;
    }
    scales.extend_to(probe.z);
    return true;
}

} // namespace

Referee::Referee(sg::Problem problem, Patience patience, double rival)
    : problem_(problem), patience_(patience),
      longest_window_(shortest_window + std::min<std::int64_t>(problem.n(), std::llround(patience.iterations / 8))),
      rival_(rival) {}

/// Where many kinks meet, a descent may gain nothing until it has seen them all.
std::int64_t Referee::window() const {
    const bool has_doubts = verdicts_ > 0 && !seems_stationary_;
    return std::min(longest_window_, shortest_window + std::max(iterations_ / 4, has_doubts ? doubtful_window : 0));
}

double Referee::gain_over(std::int64_t iterations) const {
    return std::ssize(lows_) > iterations ? lows_.rbegin()[iterations] - lows_.back() : sg::infinity;
}

double Referee::negligible_gain(const Scales& scales) const {
    constexpr double real_progress = 1e-4;
    const double tolerance = problem_.tolerance();
    const double haste = impatience(iterations_, patience_.iterations) * impatience(verdicts_, 15);
    return std::max(scales.negligible(std::max(tolerance, std::min(tolerance * haste, real_progress))), zero(scales));
}

/// A value that tends to zero is followed through fourteen orders of magnitude, and further where they come cheaply.
double Referee::zero(const Scales& scales) const {
    const double pace = static_cast<double>(iterations_) / std::min(500.0, patience_.iterations);
    const double cube = pace * pace * pace;
    return scales.vanished(problem_.tolerance() * std::clamp(1e-5 * cube * cube, 1e-20, 1e-5));
}

void Referee::consider_proof() {
    const std::int64_t span = 3 + std::min<std::int64_t>(problem_.n() / 10, 20);
    // A closed gap would end the run before there is a primal solution.
    if (problem_.primal_length() == 0 && iterations_ >= next_proof_ &&
        gain_over(span) <= proof_threshold_ * std::abs(lows_.back())) {
        proof_threshold_ /= 10;
        next_proof_ = iterations_ + std::max(span, iterations_ / 8);
        problem_.prove();
    }
}

bool Referee::exhausted(double value, const Scales& scales) {
    ++iterations_;
    lows_.push_back(lows_.empty() ? value : std::min(value, lows_.back()));
    if (std::ssize(lows_) > longest_window_ + 1) {
        lows_.pop_front();
    }
    // A descent that lets the value rise is not at rest until its iterates are.
    const double gain = gain_over(window()) + (value - lows_.back());
    const double negligible = negligible_gain(scales);
    if (!leads()) {
        return gain <=
               std::max({negligible, (lows_.back() - rival_) / 10, 1e-6 * std::abs(rival_), scales.vanished(1e-8)});
    }
    consider_proof();
    const bool is_fruitless = iterations_ >= probation_ && judged_value_ - problem_.best_value() <= negligible;
    return gain <= negligible || is_fruitless || (verdicts_ == 0 && gain_over(3) < zero(scales));
}

Referee::Finding Referee::examine(UnconstrainedView& view, Scales& scales) const {
    // Where the coordinates are so large that their rounding shows in the value's fifth digit, nothing can be told.
    const double size = std::abs(problem_.best_value());
    if (scales.rounding() > 1e-5 * size && scales.rounding() < 1e-2 * size && scales.vanished(1e-10) == 0) {
        return {};
    }
    const double tolerance = problem_.tolerance();
    // Terms that cancel inside the objective leave more rounding in a value near zero than can be seen from here.
    const double noise = scales.vanished(1e-10);
    const double firm_share = std::max(tolerance, std::min(1000 * tolerance, 1e-6));
    const double firm = std::max(scales.negligible(firm_share), scales.vanished(1e-14));
    const double nearness = std::max({firm, scales.negligible(std::sqrt(tolerance) / 4), noise});
    // Near a smooth minimum the gradient is only as small as the square root of the error in the value, and the reach
    // is far longer than the way to that minimum. A run that was cut short gets no such benefit of the doubt.
    const bool was_hurried = static_cast<double>(iterations_) > patience_.iterations;
    const double flat =
        std::max({nearness, scales.negligible(was_hurried ? std::sqrt(tolerance) : std::cbrt(tolerance)),
                  noise > 0 ? std::sqrt(tolerance) * scales.descent() : 0});
    Finding finding{
        gather_evidence(problem_, view.cuts(), scales.reach(), nearness, problem_.has(SG_TRAIT_CONVEX) ? firm : flat)};
    const Evidence& evidence = finding.evidence;
    const double possible_gain = evidence.error + evidence.slope;
    finding.is_flat = possible_gain <= flat && (noise > 0 || evidence.downhill.size() == 0 ||
                                                !follows_valley(view, scales, 2 * nearness * evidence.downhill));
    finding.is_firm = finding.is_flat && possible_gain <= firm;
    return finding;
}

Referee::Verdict Referee::judge(UnconstrainedView& view, Scales& scales) {
    if (!leads()) {
        return {SG_STALLED, "The descent did not reach the best value of an earlier one."};
    }
    const double negligible = std::max(negligible_gain(scales), 4 * view.cuts().best().rounding);
    const double gain = std::exchange(judged_value_, problem_.best_value()) - problem_.best_value();
    fruitless_ = gain <= 10 * negligible ? fruitless_ + 1 : 0;
    ++verdicts_;
    Finding finding;
    // With many variables evidence is dear, so the same point is examined again only with far more cuts.
    const std::size_t cuts = view.cuts().latest().size();
    if (fruitless_ == 0 || (!seems_stationary_ && (problem_.n() <= many_variables || cuts > 2 * examined_cuts_))) {
        examined_cuts_ = cuts;
        finding = examine(view, scales);
        seems_stationary_ = finding.is_flat;
    }
    const Evidence& evidence = finding.evidence;
    lows_.clear();
    probation_ = iterations_ + std::max<std::int64_t>(2 * std::min(window(), doubtful_window), iterations_ / 5);
    // A restart must confirm all but the firmest evidence. Without convexity it may also leave a saddle or a peak.
    const bool is_confirmed = seems_stationary_ && fruitless_ > 0;
    if (problem_.has(SG_TRAIT_CONVEX) ? finding.is_firm : is_confirmed) {
        return {SG_CONVERGED, "A convex combination of the subgradients near the best point vanishes.", evidence};
    }
    if (is_confirmed) {
        return {SG_CONVERGED, weak_evidence, evidence};
    }
    if (scales.ran_away()) {
        return {SG_UNBOUNDED, "The value kept falling while the point grew by twelve orders of magnitude.", evidence};
    }
    if (fruitless_ < patience_.restarts) {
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
