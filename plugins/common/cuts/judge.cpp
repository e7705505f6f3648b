#include "judge.hpp"

namespace bundle {

Judge::Judge(sg::Problem problem, const Centre& centre, std::int64_t patience)
    : problem_(problem), centre_(centre), ray_test_(problem), patience_(patience), first_value_(centre.value()),
      extent_(centre.position().cwiseAbs()), steepest_(centre.cut().slope.cwiseAbs()) {}

double Judge::negligible() const {
    return std::max({problem_.tolerance() * std::abs(centre_.value()), 4 * centre_.rounding(), vanished(1e-16)});
}

/// A value that tends to zero never settles relative to itself. Where it has sunk below `share` of the whole descent,
/// and far below what the present slope could change, this is that level. Otherwise it is 0.
double Judge::vanished(double share) const {
    constexpr double highest = 1e-8; // from a distant enough start, any value would seem to have vanished
    const double variation = centre_.cut().slope.cwiseAbs().dot(extent_);
    const double level = std::min({share * (first_value_ - centre_.value()), 1e-9 * variation, highest});
    return std::abs(centre_.value()) <= level ? level : 0;
}

double Judge::neighbourhood() const {
    return 1e-5 * extent_.norm();
}

/// How far each coordinate may be from a minimiser: the largest size that it has had, or if more, the distance over
/// which it could change the value by the value's own size. That exposes a variable in far smaller units than the rest.
sg::Vector Judge::reach() const {
    const auto to_zero = (steepest_.array() > 0).select(std::abs(centre_.value()) / steepest_.array(), 0);
    return extent_.cwiseMax(to_zero.matrix()).cwiseMax(1e-3 * extent_.maxCoeff());
}

double Judge::possible_gain(const Cut& aggregate) const {
    const auto slope = aggregate.slope.array();
    const sg::Vector room = (slope > 0).select(-centre_.room_below(), centre_.room_above());
    const sg::Vector noise = 16 * epsilon * centre_.cut().slope.cwiseAbs();
    return aggregate.error + (aggregate.slope.cwiseAbs() - noise).cwiseMax(0).dot(room.cwiseMin(reach()));
}

void Judge::prove_bound(const Cut& aggregate) {
    if (!problem_.has(SG_TRAIT_CONVEX | SG_TRAIT_LMO) || !aggregate.slope.allFinite()) {
        return;
    }
    sg::Vector lowest(problem_.n());
    problem_.lmo(aggregate.slope, lowest);
    const sg::Vector offset = centre_.x() - lowest;
    // In a vast set, the rounding of the aggregate is a real doubt about the bound.
    const double doubt = 2 * epsilon * (steepest_.dot(offset.cwiseAbs()) + aggregate.error);
    const double fall = std::max(aggregate.slope.dot(offset), 0.0);
    const double bound = centre_.value() - aggregate.error - fall - doubt - centre_.rounding();
    if (bound > bound_) {
        bound_ = bound;
        problem_.report_bound(bound, 8 * centre_.rounding());
    }
}

sg::Iteration Judge::conclude(const Trial& trial, const Cut& aggregate, double expected_gain) {
    const bool is_convex = problem_.has(SG_TRAIT_CONVEX);
    const double value = centre_.value();
    extent_ = extent_.cwiseMax(centre_.position().cwiseAbs());
    // Without a slope to go by, a coordinate would have no reach.
    steepest_ = (steepest_.array() > 0).select(steepest_, aggregate.slope.cwiseAbs());
    steepest_ = steepest_.cwiseMax(centre_.cut().slope.cwiseAbs());

    if (value < floor_) {
        floor_ = -sg::infinity; // the reach was too short
    }
    if (is_convex || aggregate.distance <= neighbourhood()) {
        floor_ = std::max({floor_, bound_, value - possible_gain(aggregate)});
    }
    // A proof would end the run before the primal solution is ready.
    if (expected_gain <= proof_threshold_ * std::abs(value) && problem_.primal_length() == 0) {
        proof_threshold_ /= 30;
        problem_.prove();
    }

    sg::Iteration iteration{.x = centre_.x().data(), .value = value, .subgradient_norm = trial.subgradient_norm};
    if (ray_test_.shows_unbounded(centre_.x(), value, centre_.cut().slope.norm())) {
        iteration.outcome = SG_UNBOUNDED;
        iteration.reason = sg::termination::RayTest::reason;
    } else if (iteration.outcome = verdict(expected_gain); iteration.outcome == SG_CONVERGED) {
        iteration.reason = is_convex ? "An average of the subgradients leaves no room for a better value."
                                     : "An average of the nearby subgradients shows that the point is stationary.";
    } else if (iteration.outcome == SG_STALLED) {
        iteration.reason = "The value has stopped improving, and the subgradients do not show that it is the best.";
    }
    return iteration;
}

sg_outcome Judge::verdict(double expected_gain) {
    const double value = centre_.value();
    const double gain = value - floor_;
    const double small = negligible();
    if (gain <= small) {
        return SG_CONVERGED;
    }
    // What counts as progress grows with the effort spent, so that every run ends.
    const double effort = static_cast<double>(++iterations_) / static_cast<double>(25 * patience_);
    const double worthwhile = small * std::max(1.0, std::pow(effort, 6));
    if (value_at_progress_ - value > worthwhile || gain < gain_at_progress_ / 2 ||
        (expected_gain > worthwhile && expected_gain < expected_at_progress_ / 2)) {
        expected_at_progress_ = expected_gain;
        last_progress_ = iterations_;
        value_at_progress_ = value;
        gain_at_progress_ = gain;
    }
    // Near a smooth minimum the slope is only as small as the square root of the error in the value.
    const double flat = std::max(std::sqrt(problem_.tolerance()) / 32 * std::abs(value), vanished(1e-11));
    const bool is_flat = gain <= std::max(flat, 16 * small);
    if (iterations_ - last_progress_ < (is_flat ? patience_ / 4 : patience_)) {
        return SG_RUNNING;
    }
    return is_flat ? SG_CONVERGED : SG_STALLED;
}

} // namespace bundle
