// The form in which the solvers see terms: a function of each variable z_j, and one of each residual or group of them.
#pragma once

#include "arithmetic.hpp"

namespace sg::solvers {

struct Interval {
    double lower = 0;
    double upper = 0;

    [[nodiscard]] double nearest(double number) const { return std::clamp(number, lower, upper); }
    /// The larger magnitude among its finite ends.
    [[nodiscard]] double steepest() const {
        return std::max(std::abs(finite_part(lower)), std::abs(finite_part(upper)));
    }
    [[nodiscard]] bool is_finite() const { return lower > -infinity && upper < infinity; }
    /// max(lower r, upper r), in which an infinite slope counts as 0.
    [[nodiscard]] double support(double r) const { return r * finite_part(r > 0 ? upper : lower); }
};

/// linear t + curvature (t - centre)^2 / 2 + slopes.support(t - kink), for t within `bounds`.
struct VariableFunction {
    double linear = 0;
    double curvature = 0;
    double centre = 0;
    double kink = 0;
    Interval slopes = {};
    Interval bounds = {-infinity, infinity};

    [[nodiscard]] bool has_kink() const { return slopes.lower < slopes.upper; }
    [[nodiscard]] bool is_smooth() const {
        return !has_kink() && bounds.lower == -infinity && bounds.upper == infinity;
    }
    [[nodiscard]] bool is_free() const { return curvature == 0 && is_smooth(); }
    /// Whether t is on the kink or on a bound, where a range of slopes leaves it in place.
    [[nodiscard]] bool rests_at(double t) const {
        return t == bounds.lower || t == bounds.upper || (has_kink() && t == kink);
    }
    [[nodiscard]] double nonlinear_part(double t) const {
        return curvature * (t - centre) * (t - centre) / 2 + slopes.support(t - kink);
    }
    /// Of the nonlinear part, at a point within the bounds.
    [[nodiscard]] Interval subdifferential(double t) const {
        const double smooth = curvature * (t - centre);
        return {t == bounds.lower ? -infinity : smooth + (t > kink ? slopes.upper : slopes.lower),
                t == bounds.upper ? infinity : smooth + (t < kink ? slopes.lower : slopes.upper)};
    }
    /// The t that minimises the nonlinear part plus slope t + stiffness (t - anchor)^2 / 2. It may be infinite.
    [[nodiscard]] double minimiser(double slope, double stiffness = 0, double anchor = 0) const {
        const double at_kink = slope + curvature * (kink - centre) + stiffness * (kink - anchor);
        const double excess = at_kink + slopes.nearest(-at_kink);
        return bounds.nearest(excess == 0 ? kink : kink - excess / (curvature + stiffness));
    }
};

/// The largest y r - compliance y^2 / 2 over the slopes y: a kink without compliance, and else a square.
struct RowFunction {
    Interval slopes = {};
    double compliance = 0;

    /// A demand that is not met adds nothing.
    [[nodiscard]] double value(double r) const { return compliance > 0 ? r * r / compliance / 2 : slopes.support(r); }
    /// The slope at r, or a finite one where a demand is not met.
    [[nodiscard]] double slope(double r) const {
        return compliance > 0 ? r / compliance : slopes.nearest(r == 0 ? 0 : slopes.support(r) / r);
    }
};

/// Consecutive rows whose norm has this weight, or which lie in a second-order cone where that is infinite.
struct Group {
    Index first = 0;
    Index size = 0;
    double weight = 0;

    [[nodiscard]] bool is_cone() const { return weight == infinity; }
};

/// With a matrix A, the function of z and of the residuals A z - rhs.
struct Summands {
    double constant = 0;
    std::vector<VariableFunction> variables;
    std::vector<RowFunction> rows; ///< of the first residuals; the others are in groups
    std::vector<Group> groups;
    Vector rhs;

    /// Moves each slope to the nearest one that its row or group allows.
    void project_slopes(Out y) const;
};

} // namespace sg::solvers
