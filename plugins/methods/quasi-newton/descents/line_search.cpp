#include "line_search.hpp"

namespace vm {
namespace {

constexpr double sufficient_decrease = 1e-4;
constexpr double sufficient_flattening = 0.8;
constexpr int most_trials = 60;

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
    const double bend = left + right - 3 * rise;
    const double root = std::sqrt(std::max(0.0, bend * bend - left * right));
    const double cubic = 1 - (right + root - bend) / (right - left + 2 * root);
    return cubic < parabola ? cubic : (cubic + parabola) / 2;
}

/// The next step, given the longest that is too short and the shortest that is too long. The safeguards loosen with
/// each trial, so that a step far out of scale costs few of them.
double next_step(const Trial& low, const Trial& high, double first_slope, int trials) {
    if (high.step == sg::infinity) {
        const double to_flat = low.slope > first_slope ? first_slope / (first_slope - low.slope) : 2;
        return low.step * std::clamp(to_flat, 2.0, 10.0) * std::exp2(std::max(trials - 3, 0));
    }
    if (low.step > 0 && high.step > 30 * low.step) {
        return std::sqrt(low.step * high.step);
    }
    const double haste = low.step == 0 ? std::exp2(-std::clamp(trials - 2, 0, 10)) : 1;
    double share = interpolate(low, high);
    if (!(share > 0) || (low.step > 0 && trials > 4 && trials % 2 == 0)) {
        share = 0.5;
    }
    return low.step + (high.step - low.step) * std::clamp(share, 0.1 * haste, 0.7 * haste);
}

} // namespace

WeakWolfeSearch::Result WeakWolfeSearch::search(UnconstrainedView& view, const Sample& from, sg::In direction,
                                                Request request, Sample& reached) {
    using enum Stride::Outcome;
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
                return {{taken, step}, slope, trial.slope};
            }
            if (step >= Stride::endless) {
                return {{unbounded, step}};
            }
        }
        (decreases ? low : high) = trial;
        const double width = high.step - low.step;
        if (trials > 2 && (-slope * width <= from.rounding() / 4 || width <= 1e-9 * low.step)) {
            break;
        }
        step = next_step(low, high, slope, trials);
    }
    return {{failed, low.step}};
}

} // namespace vm
