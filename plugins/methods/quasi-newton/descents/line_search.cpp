#include "line_search.hpp"

namespace quasi_newton {
namespace {

/// The constants c1 and c2 of the Wolfe conditions: loose, as a quasi-Newton method wants them.
constexpr double sufficient_decrease = 1e-4;
constexpr double sufficient_flattening = 0.8;
/// Enough to bisect through all the digits of a step.
constexpr int most_trials = 60;
/// A bracket this narrow, relative to the step, holds a jump of the value and no point that meets the conditions.
constexpr double narrowest_bracket = 1e-9;
/// A bracket over which the value falls by this share of its rounding holds no decrease that could be measured.
constexpr double unnoticeable_share = 0.25;

// The safeguards of the next trial. Those of an extrapolation multiply the step, and those of an interpolation are
// shares of the bracket. They are the usual ones for the first few trials, and then widen by a factor of 2 with each.
constexpr double least_extrapolation = 2;
constexpr double most_extrapolation = 10;
constexpr double least_interpolation = 0.1;
constexpr double most_interpolation = 0.7;
constexpr int usual_extrapolations = 3;
constexpr int usual_interpolations = 2;
constexpr int most_widenings = 10;
/// A bracket whose ends differ by this factor is halved on a logarithmic scale.
constexpr double wide_bracket = 30;
/// Interpolation closes in on a kink only from one side, so after this many trials every other one bisects.
constexpr int trials_before_bisection = 4;

struct Trial {
    double step = sg::infinity;
    double value = sg::infinity;
    double slope = sg::undefined;
};

/// Where between two trials the minimum seems to lie, as a share of their distance. The cubic alone errs on the long
/// side where the function steepens fast, and is then averaged with the parabola (Moré and Thuente, 1994).
double interpolate(const Trial& low, const Trial& high) {
    const double width = high.step - low.step;
    const double rise = high.value - low.value;
    const double left = low.slope * width;
    const double right = high.slope * width;
    const double parabola = left / (2 * (left - rise));
    if (!(right > left)) {
        return parabola;
    }
    const double theta = left + right - 3 * rise;
    const double root = std::sqrt(std::max(0.0, theta * theta - left * right));
    const double cubic = 1 - (right + root - theta) / (right - left + 2 * root);
    return cubic < parabola ? cubic : (cubic + parabola) / 2;
}

/// The next step, given the longest that is too short and the shortest that is too long. The safeguards loosen with
/// each trial, so that a step far out of scale costs few of them.
double next_step(const Trial& low, const Trial& high, double first_slope, int trials) {
    if (high.step == sg::infinity) {
        const double to_flat = low.slope > first_slope ? first_slope / (first_slope - low.slope) : 0;
        return low.step * std::clamp(to_flat, least_extrapolation, most_extrapolation) *
               std::exp2(std::max(trials - usual_extrapolations, 0));
    }
    if (low.step > 0 && high.step > wide_bracket * low.step) {
        return std::sqrt(low.step * high.step);
    }
    const double widening =
        low.step == 0 ? std::exp2(-std::clamp(trials - usual_interpolations, 0, most_widenings)) : 1;
    double share = interpolate(low, high);
    if (!(share > 0) || (low.step > 0 && trials > trials_before_bisection && trials % 2 == 0)) {
        share = 0.5;
    }
    return low.step +
           (high.step - low.step) * std::clamp(share, least_interpolation * widening, most_interpolation * widening);
}

} // namespace

WeakWolfeSearch::Result WeakWolfeSearch::search(UnconstrainedView& view, const Sample& from, sg::In direction,
                                                Request request, Sample& reached) {
    const double slope = dot(from.gradient, direction);
    Trial low{0, from.value, slope};
    Trial high;
    double step = request.step;
    for (int trials = 1; trials <= most_trials && slope < 0; ++trials) {
        trial_.z = from.z + step * direction;
        view.evaluate(trial_);
        Trial trial{step, trial_.value};
        const bool decreases = trial.value - from.value < sufficient_decrease * step * slope;
        if (decreases || (trial.value < sg::infinity && view.has_cheap_gradients())) {
            view.differentiate(trial_);
            trial.slope = dot(trial_.gradient, direction);
        }
        if (decreases || (trial.slope > 0 && trial.value - from.value < request.slack)) {
            std::swap(trial_, reached);
            if (trial.slope >= sufficient_flattening * slope) {
                return {{true, step}, slope, trial.slope};
            }
            if (step >= longest_step) {
                return {{false, step}};
            }
        }
        (decreases ? low : high) = trial;
        const double width = high.step - low.step;
        if (trials > usual_interpolations &&
            (-slope * width <= unnoticeable_share * from.rounding() || width <= narrowest_bracket * low.step)) {
            break;
        }
        step = next_step(low, high, slope, trials);
    }
    return {{false, low.step}};
}

} // namespace quasi_newton
