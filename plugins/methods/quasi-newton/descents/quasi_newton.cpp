#include "quasi_newton.hpp"

namespace vm {

void QuasiNewton::begin(const Sample& current, const Opening& opening) {
    units_ = &opening.units;
    const double slope = norm(current.gradient, *units_);
    metric_->reset(*units_, slope > 0 ? opening.length / slope : 1, opening.keep_size, current.gradient, direction_);
    first_trial_ = 1;
    steps_ = 0;
    lowest_ = current.value;
    recent_gain_ = 0;
}

Stride QuasiNewton::step(UnconstrainedView& view, Sample& current) {
    const WeakWolfeSearch::Result found =
        search_.search(view, current, direction_, {first_trial_, slack(current.value)}, next_);
    if (found.outcome == Stride::Outcome::taken) {
        change_ = next_.gradient - current.gradient;
        const double size = found.step * direction_.cwiseQuotient(*units_).norm() / norm(change_, *units_);
        const double share = secant_share(found, next_.value - current.value);
        metric_->advance({found.step, found.old_slope, found.new_slope, size, share, change_, next_.gradient},
                         direction_);
        // Among kinks the metric is best kept too large, and short steps then come in runs.
        first_trial_ = std::min({1.0, std::pow(found.step, 0.7), 8 * found.step});
        recent_gain_ = std::lerp(recent_gain_, std::max(lowest_ - next_.value, 0.0), 0.4);
        lowest_ = std::min(lowest_, next_.value);
        ++steps_;
    }
    if (found.step > 0) {
        std::swap(current, next_);
    }
    return {found.outcome, found.step};
}

/// A small rise saves trials, and keeps the point from sticking to a kink.
double QuasiNewton::slack(double value) const {
    return is_young() ? 0 : std::max(lowest_ + 2 * recent_gain_ - value, 0.0);
}

/// A step across a kink understates the curvature there, which is infinite, so the metric shrinks by more than BFGS
/// would have it. Such a step shows itself by a rise in value that no parabola with these slopes has.
double QuasiNewton::secant_share(const WeakWolfeSearch::Result& found, double rise) const {
    const double at_kink = is_young() ? 0.6 : 0.25;
    const double misfit =
        (2 * rise / found.step - found.old_slope - found.new_slope) / (found.new_slope - found.old_slope);
    return std::lerp(1.0, at_kink, std::min(1.0, 10 * std::abs(misfit)));
}

} // namespace vm
