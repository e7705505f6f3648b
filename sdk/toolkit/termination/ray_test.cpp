#include "ray_test.hpp"

namespace sg::termination {
namespace {

/// Far more than bad scaling alone explains, for a fall and for the distance of the first probe.
constexpr double vast = 1e6;
/// The furthest probe, with room left for the objective's own arithmetic.
constexpr double horizon = 1e290;
/// The same for the terms of constraint functions, which may grow with a high power of the distance.
constexpr double horizon_of_terms = 1e250;
/// A probe must fall by this share of what the iterates' own slope predicts: the ray need not lie quite along a valley.
constexpr double least_share = 0.01;
/// Both are long enough that a bounded problem seldom pays for a probe. The third review is the first that can probe.
constexpr std::int64_t first_descents_needed = 500;
constexpr std::int64_t first_review = 16384;
/// Steps of 1/k, the shortest that still reach every point, fall equally far in each doubling of the iterations.
constexpr double steady_share = 0.9;

} // namespace

RayTest::RayTest(Problem problem, Restore restore)
    : problem_(problem), restore_(std::move(restore)), is_bounded_(problem.has(SG_TRAIT_BOUNDED)),
      descents_needed_(first_descents_needed), next_review_(first_review) {
    if (!is_bounded_) {
        start_.move_to(problem.best_point(), problem.best_value());
        plane_.x = valley_.x = probe_ = unprojected_ = start_.x;
    }
}

bool RayTest::shows_unbounded(In x, double value, double subgradient_norm) {
    return !is_bounded_ && (has_fallen_vastly(x, value, subgradient_norm) ||
                            is_on_endless_plane(x, value, subgradient_norm) || is_in_endless_valley(x, value));
}

bool RayTest::falls_forever() {
    return !is_bounded_ && falls_forever(start_, Vector(problem_.best_point()), problem_.best_value());
}

bool RayTest::has_fallen_vastly(In x, double value, double subgradient_norm) {
    if (std::isnan(vast_fall_)) {
        const double change = subgradient_norm * std::max(start_.x.norm(), 1.0);
        vast_fall_ = vast * (std::abs(start_.value) + std::fmin(change, std::max(std::abs(start_.value), 1.0)));
    }
    if (!(start_.value - value > vast_fall_)) {
        return false;
    }
    vast_fall_ = vast * (start_.value - value);
    return falls_forever(start_, x, value);
}

bool RayTest::is_on_endless_plane(In x, double value, double subgradient_norm) {
    descents_ = value < last_value_ && subgradient_norm == last_norm_ ? descents_ + 1 : 0;
    last_value_ = value;
    last_norm_ = subgradient_norm;
    if (descents_ < descents_needed_ / 2) {
        return false;
    }
    if (descents_ == descents_needed_) {
        if (falls_forever(plane_, x, value)) {
            return true;
        }
        descents_needed_ *= 2;
    }
    if (descents_ == descents_needed_ / 2) {
        plane_.move_to(x, value);
    }
    return false;
}

bool RayTest::is_in_endless_valley(In x, double value) {
    if (++iterations_ < next_review_) {
        return false;
    }
    const double fall = valley_.value - value;
    if (last_fall_ > 0 && fall >= steady_share * last_fall_ && falls_forever(valley_, x, value)) {
        return true;
    }
    last_fall_ = fall;
    valley_.move_to(x, value);
    next_review_ *= 2;
    return false;
}

/// Probes x + t (x - from) for t = 1e6, 1e12, 1e24 and so on, and last at the horizon.
bool RayTest::falls_forever(const Mark& from, In x, double value) {
    const double fall = from.value - value;
    const double length = (x - from.x).lpNorm<Eigen::Infinity>();
    if (!(fall > 0) || !(length > 0)) {
        return false;
    }
    if (restore_) {
        return falls_forever_within_constraints(from, x, value);
    }
    const double furthest = std::min(horizon / length, horizon);
    for (double t = vast;; t *= t) {
        t = std::min(t, furthest);
        probe_ = x + t * (x - from.x);
        if (!moves_probe_into_set() || !(problem_.value(probe_) < value - least_share * t * fall)) {
            return false;
        }
        if (t == furthest) {
            return true;
        }
    }
}

/// Constraints may curve away from the ray. So each probe is restored, and the next lies 1e6 times as far through it.
/// Along a curve the fall need not keep its rate, but it must double.
bool RayTest::falls_forever_within_constraints(const Mark& from, In x, double value) {
    probe_ = x;
    for (double fall = from.value - value;;) {
        probe_ = from.x + vast * (probe_ - from.x);
        const std::optional<double> terms =
            probe_.allFinite() && moves_probe_into_set() ? restore_(probe_) : std::nullopt;
        const double last_fall = std::exchange(fall, terms ? from.value - problem_.value(probe_) : undefined);
        if (!terms || !(fall > 2 * last_fall)) {
            return false;
        }
        if (*terms >= horizon_of_terms || std::max(fall, probe_.lpNorm<Eigen::Infinity>()) >= horizon) {
            return true;
        }
    }
}

bool RayTest::moves_probe_into_set() {
    if (problem_.has(SG_TRAIT_PROJECTION)) {
        unprojected_ = probe_;
        problem_.project_exactly(unprojected_, probe_);
    }
    return problem_.contains(probe_);
}

} // namespace sg::termination
