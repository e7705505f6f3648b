// The line search of a Descent: backtracking, then bisection towards a weak Wolfe point, which lies beyond any kink.
#include "descent.hpp"

namespace constrained {
namespace {

constexpr double armijo = 1e-4;
constexpr double wolfe = 0.9;
constexpr int most_backtracks = 30;
constexpr int most_bisections = 12;
/// No step changes a variable by more than this multiple of its size.
constexpr double longest_step = 10;
/// Far outside the constraints the merit function may fall without limit. So no step violates a row by more than this
/// share of its scale, or by more than this multiple of its present violation if that is larger.
constexpr double most_violation = 0.5;
constexpr double most_growth = 1.25;

} // namespace

Descent::Trial Descent::attempt(const Step& step, double share) {
    Trial trial{{}, {share * step.d, share * step.scaled}, share};
    Vector x = functions_.projected(point_.x + trial.step.d);
    // x + (bound - x) may round to just inside the bound.
    x = (trial.step.d.array() == (functions_.lower() - point_.x).array()).select(functions_.lower(), x);
    x = (trial.step.d.array() == (functions_.upper() - point_.x).array()).select(functions_.upper(), x);
    if (x == point_.x) {
        trial.share = 0;
        return trial;
    }
    trial.point = functions_.evaluate(std::move(x));
    if (is_descent(trial)) {
        functions_.complete(trial.point);
    }
    samples_.add(trial.point);
    return trial;
}

bool Descent::is_in_range(const Point& point) const {
    if (!point.is_defined()) {
        return false;
    }
    const Vector allowed = (most_violation * row_scales_).cwiseMax(most_growth * functions_.excesses(point_.c));
    return (functions_.excesses(point.c).array() <= allowed.array()).all();
}

bool Descent::is_descent(const Trial& trial) const {
    // A whole step is taken even where rounding hides its gain, as it does that of a last correction.
    const double rounding = trial.share == 1 ? 4 * std::numeric_limits<double>::epsilon() * std::abs(merit()) +
                                                   weights_.dot(point_.roundings)
                                             : 0;
    return is_in_range(trial.point) && merit_at(trial.point) - merit() <= rounding - armijo * trial.share * promise_;
}

bool Descent::has_curvature(const Trial& trial) const {
    const double rise = (lagrangian_slope(trial.point) - lagrangian_slope(point_)).dot(step_.d);
    return rise >= (1 - wolfe) * step_.scaled.squaredNorm() || merit_slope(trial.point, step_.d) >= -wolfe * promise_;
}

/// Whether a whole step failed only because the constraints curve, which is the Maratos effect.
bool Descent::needs_correction(const Trial& trial) const {
    if (trial.share != 1 || pays_ || !is_in_range(trial.point)) {
        return false;
    }
    const double corrected = (aim_ == Aim::optimality ? trial.point.f : 0) + multipliers_.rows.dot(trial.point.c);
    return corrected < merit() - armijo * promise_;
}

Descent::Trial Descent::search() {
    const double length = (step_.d.array().abs() / sizes_.array().max(std::numeric_limits<double>::min())).maxCoeff();
    Trial trial = attempt(step_, std::min(1.0, longest_step / length));
    if (is_descent(trial)) {
        return trial;
    }
    if (needs_correction(trial)) {
        const Step corrected = subproblem_.solve(point_.c + trial.point.c - linearised(step_.d));
        if ((corrected.d - step_.d).norm() < step_.d.norm()) {
            if (Trial second = attempt(corrected, 1); is_descent(second)) {
                return second;
            }
        }
    }

    double too_long = 0;
    bool was_in_range = false;
    for (int backtracks = 0; !is_descent(trial); ++backtracks) {
        if (trial.share == 0 || backtracks == most_backtracks) {
            return {};
        }
        too_long = trial.share;
        was_in_range = is_in_range(trial.point);
        // The minimiser of the parabola through the two values and the promised slope, within a safe range.
        const double fall = too_long * promise_;
        const double ratio = was_in_range ? fall / (2 * (merit_at(trial.point) - merit() + fall)) : 0.25;
        trial = attempt(step_, too_long * std::clamp(ratio, 0.1, 0.5));
    }
    for (int bisections = 0; was_in_range && bisections < most_bisections && !has_curvature(trial); ++bisections) {
        const double middle = (trial.share + too_long) / 2;
        if (Trial further = attempt(step_, middle); is_descent(further)) {
            trial = std::move(further);
        } else {
            too_long = middle;
        }
    }
    return trial;
}

} // namespace constrained
