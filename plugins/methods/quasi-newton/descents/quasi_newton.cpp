#include "quasi_newton.hpp"

namespace quasi_newton {
namespace {

// Among kinks the metric is best kept too large, and short steps then come in runs. So after a step t, the next search
// begins at min(1, t^exponent, growth t).
constexpr double trial_exponent = 0.7;
constexpr double trial_growth = 8;

/// The weight of the latest step in the running mean of the gains, which thus covers two or three steps.
constexpr double gain_weight = 0.4;
/// A step may end this many mean gains above the lowest value, which the next few steps make up for.
constexpr double allowed_gains = 2;

// The share of the secant equation that a step across a kink gets, early in a descent and later.
constexpr double early_share_at_kink = 0.6;
constexpr double share_at_kink = 0.25;
/// A rise that misses the parabola by this much, relative to the change of slope, is wholly put down to a kink.
constexpr double misfit_at_kink = 0.1;

} // namespace

void QuasiNewton::begin(const Sample& current, const InitialMetric& initial) {
    units_ = &initial.units;
    const double slope = norm(current.gradient, *units_);
    metric_->reset(*units_, slope > 0 ? initial.length / slope : 1, initial.keep_size, current.gradient, direction_);
    first_trial_ = 1;
    steps_ = 0;
    lowest_ = current.value;
    recent_gain_ = 0;
}

Step QuasiNewton::step(UnconstrainedView& view, Sample& current) {
    const WeakWolfeSearch::Result found =
        search_.search(view, current, direction_, {first_trial_, slack(current.value)}, next_);
    if (found.is_accepted) {
        change_ = next_.gradient - current.gradient;
        const double size = found.length * direction_.cwiseQuotient(*units_).norm() / norm(change_, *units_);
        const double share = secant_share(found, next_.value - current.value);
        metric_->advance({found.length, found.old_slope, found.new_slope, size, share, change_, next_.gradient},
                         direction_);
        first_trial_ = std::min({1.0, std::pow(found.length, trial_exponent), trial_growth * found.length});
        recent_gain_ = std::lerp(recent_gain_, std::max(lowest_ - next_.value, 0.0), gain_weight);
        lowest_ = std::min(lowest_, next_.value);
        ++steps_;
    }
    if (found.length > 0) {
        std::swap(current, next_);
    }
    return {found.is_accepted, found.length};
}

/// The search is nonmonotone: a small rise saves trials, and keeps the point from sticking to a kink.
double QuasiNewton::slack(double value) const {
    return is_early() ? 0 : std::max(lowest_ + allowed_gains * recent_gain_ - value, 0.0);
}

/// A step across a kink understates the curvature there, which is infinite, so the metric shrinks by more than BFGS
/// would have it. Such a step shows itself by a rise in value that no parabola with these slopes has: there, rise = t
/// (old slope + new slope) / 2.
double QuasiNewton::secant_share(const WeakWolfeSearch::Result& found, double rise) const {
    const double at_kink = is_early() ? early_share_at_kink : share_at_kink;
    const double misfit =
        (2 * rise / found.length - found.old_slope - found.new_slope) / (found.new_slope - found.old_slope);
    return std::lerp(1.0, at_kink, std::min(1.0, std::abs(misfit) / misfit_at_kink));
}

} // namespace quasi_newton
