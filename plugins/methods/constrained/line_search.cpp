// The line search of a Descent: backtracking, then interpolation towards a weak Wolfe point, which lies beyond any
// kink.
#include "descent.hpp"

namespace constrained {
namespace {

constexpr double armijo = 1e-4;
constexpr double wolfe = 0.9;
constexpr int most_backtracks = 30;
constexpr int most_interpolations = 12;
/// No step changes a variable by more than this multiple of its size.
constexpr double longest_step = 10;
/// Far outside the constraints the merit function may fall without limit. So no step violates a row by more than this
/// share of its scale, or by more than this multiple of its present violation if that is larger.
constexpr double most_violation = 0.5;
constexpr double most_growth = 1.25;

// The next trial, as a share of the bracket.

/// The tangents of a parabola meet halfway. Where they meet sooner than this, there is a kink.
constexpr double latest_kink = 0.45;
/// A trial goes this share of the way from a kink to where the gain is lost again: surely beyond it, yet all but exact.
constexpr double overshoot = 0.1;
/// Safeguards: of a step to a kink, of one to a parabola's minimiser, and of one between two trials.
constexpr double least_to_kink = 0.01;
constexpr double least_to_minimiser = 0.1;
constexpr double least_between = 0.05;
/// After a trial that is out of range, and so tells nothing.
constexpr double blind_share = 0.25;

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

/// Just beyond where the tangents at two trials meet, as a share of the way between them. NaN where they show no kink.
double Descent::beyond_kink(const Trial& low, const Trial& high) const {
    if (!is_in_range(high.point) || high.point.g.size() == 0) {
        return sg::undefined;
    }
    const double width = high.share - low.share;
    const double first_rise = low.share > 0 ? merit_at(low.point) - merit() : 0;
    const double last_rise = merit_at(high.point) - merit();
    const double left = width * (low.share > 0 ? merit_slope(low.point, step_.d) : -promise_);
    const double right = width * merit_slope(high.point, step_.d);
    const double kink = (right - (last_rise - first_rise)) / (right - left);
    const double gain_lost = 1 - last_rise / right;
    const bool is_kink = left < 0 && right > 0 && kink > 0 && gain_lost > kink;
    return is_kink ? kink + overshoot * (gain_lost - kink) : sg::undefined;
}

/// The share of a failed trial to try next.
double Descent::backtrack_from(const Trial& high) const {
    if (!is_in_range(high.point)) {
        return blind_share;
    }
    if (const double kink = beyond_kink({}, high); kink < latest_kink) {
        return std::max(kink, least_to_kink);
    }
    // The minimiser of the parabola through the two values and the promised slope.
    const double fall = high.share * promise_;
    return std::clamp(fall / (2 * (merit_at(high.point) - merit() + fall)), least_to_minimiser, 0.5);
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

    Trial high;
    for (int backtracks = 0; !is_descent(trial); ++backtracks) {
        if (trial.share == 0 || backtracks == most_backtracks) {
            return {};
        }
        high = std::move(trial);
        trial = attempt(step_, high.share * backtrack_from(high));
    }
    for (int count = 0; count < most_interpolations && is_in_range(high.point) && !has_curvature(trial); ++count) {
        const double kink = beyond_kink(trial, high);
        const double share = std::isnan(kink) ? 0.5 : std::clamp(kink, least_between, 1 - least_between);
        Trial further = attempt(step_, trial.share + share * (high.share - trial.share));
        Trial& replaced = is_descent(further) ? trial : high;
        replaced = std::move(further);
    }
    return trial;
}

} // namespace constrained
