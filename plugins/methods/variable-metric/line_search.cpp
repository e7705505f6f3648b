#include "line_search.hpp"

namespace vm {
namespace {

constexpr double sufficient_decrease = 1e-4;
constexpr double sufficient_flattening = 0.9;
constexpr double endless_step = 1e60;
constexpr int most_trials = 80;

/// The steps known to be too short and too long.
struct Bracket {
    double low = 0;
    double high = sg::infinity;

    [[nodiscard]] double next() const {
        if (high == sg::infinity) {
            return low * std::clamp(low / 4, 2.0, 1e6);
        }
        if (low == 0) {
            return high * std::clamp(high * 16, 1e-3, 0.5);
        }
        return high > 4 * low ? std::sqrt(low * high) : (low + high) / 2;
    }
};

} // namespace

WeakWolfeSearch::Result WeakWolfeSearch::search(UnconstrainedView& view, const Sample& from, sg::In direction,
                                                Sample& reached) {
    const double slope = from.gradient.dot(direction);
    if (!(slope < 0)) {
        return {};
    }
    const double rounding = epsilon * (std::abs(from.value) + from.gradient.cwiseProduct(from.z).lpNorm<1>()) / 4;
    Bracket bracket;
    double step = 1;
    for (int trial = 0; trial < most_trials; ++trial) {
        trial_.z = from.z + step * direction;
        view.evaluate(trial_);
        if (trial_.value - from.value < sufficient_decrease * step * slope) {
            view.differentiate(trial_);
            std::swap(trial_, reached);
            if (reached.gradient.dot(direction) >= sufficient_flattening * slope) {
                return {Outcome::found, step};
            }
            if (step >= endless_step) {
                return {Outcome::unbounded, step};
            }
            bracket.low = step;
        } else {
            bracket.high = step;
        }
        const double width = bracket.high - bracket.low;
        if (-slope * width <= rounding || width <= 1e-9 * bracket.low) {
            break;
        }
        step = bracket.next();
    }
    return {Outcome::failed, bracket.low};
}

} // namespace vm
