#include "conclusion.hpp"

#include "aggregate.hpp"
#include "thresholds.hpp"

namespace sg::termination {
namespace {

/// A method that converges without stating its evidence has passed some test of its own.
sg_evidence evidence_of(const Iteration& last) {
    if (last.outcome != SG_CONVERGED) {
        return SG_EVIDENCE_NONE;
    }
    return last.evidence == SG_EVIDENCE_UNSTATED ? sg_evidence{SG_EVIDENCE_WEAK} : last.evidence;
}

} // namespace

void give_up(Iteration& iteration) {
    iteration.outcome = SG_STALLED;
    iteration.reason = "The value has all but stopped improving, and nothing shows that it is the best.";
    iteration.evidence = SG_EVIDENCE_NONE;
}

void TurnLimit::review(Iteration& iteration) {
    // Long enough for the slowest bundled methods to adapt their steps, and for a metric to learn every direction.
    constexpr std::int64_t least_interval = 1000;
    constexpr double tolerances_per_review = 10;
    const std::int64_t interval = least_interval + std::min<std::int64_t>(problem_.n(), least_interval);
    lowest_ = std::fmin(lowest_, iteration.x != nullptr ? iteration.value : problem_.best_value());
    if (++iterations_ % interval != 0 || iteration.outcome != SG_RUNNING) {
        return;
    }
    const double reviews = static_cast<double>(iterations_) / static_cast<double>(interval);
    const double asked = tolerances_per_review * reviews * reviews * problem_.tolerance() * std::abs(lowest_);
    if (!(std::exchange(reviewed_, lowest_) - lowest_ > asked)) {
        give_up(iteration);
    }
}

double Conclusion::zero_margin() const {
    // Runs that end at a minimum of zero differ by less than this share of the fall.
    constexpr double same_zero_share = 1e-12;
    return std::min(same_zero_share * (first_value_ - problem_.best_value()), highest_zero);
}

bool Conclusion::add(Iteration& last) {
    // Runs that end at one minimum differ by less than this share of its value.
    constexpr double same_minimum_share = 1e-6;
    const double best = problem_.best_value();
    const double margin = std::max(same_minimum_share, problem_.tolerance()) * std::abs(best) + zero_margin();
    // A method of a third party may converge at a worse minimum, which says nothing about the best point.
    if (last.evidence == SG_EVIDENCE_UNSTATED && last.outcome == SG_CONVERGED && last.x != nullptr &&
        last.value - best > margin) {
        last.outcome = SG_STALLED;
        last.reason = "The method came to rest at a point that is worse than the best one seen.";
    }
    // While no point is feasible, the latest run has the last word.
    const bool is_lower = std::isinf(best) || std::exchange(value_, best) - best > margin;
    // Without convexity, another point of the same value need not be stationary.
    const bool has_moved =
        !is_lower && !problem_.has(SG_TRAIT_CONVEX) && !problem_.best_point().isApprox(point_, neighbourhood);
    const sg_evidence stated = evidence_of(last);
    const double floor = last.evidence != SG_EVIDENCE_UNSTATED ? best - last.estimated_gap : undefined;
    const bool keeps_floor = floor_ <= best && (problem_.has(SG_TRAIT_CONVEX) || !(is_lower || has_moved));
    floor_ = keeps_floor ? std::fmax(floor_, floor) : floor;
    if (is_lower || has_moved || stated > evidence_ || last.outcome == SG_UNBOUNDED) {
        outcome_ = last.outcome;
        evidence_ = stated;
        reason_ = last.reason != nullptr ? last.reason : "";
        point_ = problem_.best_point();
    }
    if (last.x != nullptr) {
        last_iterate_ = ConstMap(last.x, problem_.n());
        last.x = last_iterate_.data();
    }
    return is_lower;
}

void Conclusion::write_to(Iteration& iteration, const std::string& remark) {
    message_ = reason_ + " " + remark;
    iteration.outcome = outcome_;
    iteration.reason = message_.c_str();
    iteration.evidence = evidence_;
    iteration.estimated_gap = problem_.best_value() - floor_;
}

} // namespace sg::termination
