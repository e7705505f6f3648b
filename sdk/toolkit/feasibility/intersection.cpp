#include "intersection.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace sg::feasibility {

bool Intersection::has_bounds(const sg_constraint_list& constraints) {
    return std::any_of(constraints.functions, constraints.functions + constraints.count, [](const auto& function) {
        return (function.flags & (SG_FUNCTION_LOWER_BOUND | SG_FUNCTION_UPPER_BOUND)) != 0;
    });
}

Intersection::Intersection(Set set, const sg_constraint_list& constraints, In x)
    : set_(std::move(set)), lower_(Vector::Constant(x.size(), -infinity)), upper_(-lower_), common_point_(x.size()) {
    std::copy_n(set_.info.lower, set_.info.lower != nullptr ? x.size() : 0, lower_.begin());
    std::copy_n(set_.info.upper, set_.info.upper != nullptr ? x.size() : 0, upper_.begin());
    for (const sg_constraint_function& function : std::span(constraints.functions, constraints.count)) {
        const bool is_lower = (function.flags & SG_FUNCTION_LOWER_BOUND) != 0;
        const bool is_upper = (function.flags & SG_FUNCTION_UPPER_BOUND) != 0;
        const Index j = is_lower || is_upper ? *function.variables : 0;
        if (function.bound >= lower_[j] && function.bound <= upper_[j]) {
            lower_[j] = is_lower ? function.bound : lower_[j];
            upper_[j] = is_upper ? function.bound : upper_[j];
        }
    }
    has_point_ = (set_.info.traits & SG_TRAIT_PROJECTION) != 0 && alternate(x, common_point_);
}

sg_set_info Intersection::info() const {
    sg_set_info info = set_.info;
    info.lower = lower_.data();
    info.upper = upper_.data();
    info.feasible_point = common_point_.data();
    info.diameter = std::min(info.diameter, (upper_ - lower_).norm());
    info.traits &= ~sg_traits{SG_TRAIT_FREE | SG_TRAIT_LMO};
    info.traits |= std::isfinite(info.diameter) ? SG_TRAIT_BOUNDED : 0;
    return info;
}

bool Intersection::is_within_bounds(const double* x) const {
    const ConstMap point(x, lower_.size());
    return (point.array() >= lower_.array() && point.array() <= upper_.array()).all();
}

/// Dykstra's alternating projections. False where they do not reach a point of both.
bool Intersection::alternate(In v, Out nearest) const {
    constexpr int most_rounds = 10'000;
    constexpr double settled = 1e-14;
    nearest = clamped(v);
    Vector push = v - nearest; // what the bounds took away
    Vector inside(v.size());
    for (int round = 0; round < most_rounds && (set_.info.traits & SG_TRAIT_BOX) == 0; ++round) {
        set_.project((v - push).eval().data(), inside.data());
        nearest = clamped(inside + push);
        push += inside - nearest;
        if ((inside - nearest).norm() <= settled * nearest.norm() && set_.contains(nearest.data())) {
            return true;
        }
    }
    return set_.contains(nearest.data());
}

void Intersection::project(In v, Out nearest) const {
    if (alternate(v, nearest)) {
        return;
    }
    // Each round doubles the share of the common point, and the last is that point.
    for (int halvings = std::numeric_limits<double>::digits; halvings >= 0 && !set_.contains(nearest.data());
         --halvings) {
        const double share = std::ldexp(1.0, -halvings);
        nearest = clamped(share * common_point_ + (1 - share) * nearest);
    }
}

} // namespace sg::feasibility
