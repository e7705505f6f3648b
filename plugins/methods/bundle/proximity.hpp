#pragma once

#include <algorithm>
#include <cstdint>

namespace bundle {

/// Chooses t, the reciprocal of the proximal weight, by safeguarded interpolation after Kiwiel (1990). It compares
/// only changes of the value with each other, so it has no units.
class Proximity {
public:
    /// After `longest_streak` null steps in a row, the model is taken to be too coarse for steps of their length.
    Proximity(double t, std::int64_t longest_streak) : t_(t), longest_streak_(longest_streak) {}

    [[nodiscard]] double t() const { return t_; }

    /// `share` is the actual decrease over the predicted one.
    void after_serious_step(double share) {
        if (share >= good_share && streak_ >= 0) {
            scale(interpolated(share));
        } else if (streak_ > short_streak) {
            scale(streak_factor);
        }
        streak_ = std::max<std::int64_t>(streak_ + 1, 1);
    }

    /// `has_large_error` says that the new cut passes too far below the centre to be of use near it.
    void after_null_step(double share, bool has_large_error) {
        if (has_large_error && streak_ < -short_streak) {
            scale(interpolated(share));
        } else if (share < -1 && streak_ < -longest_streak_) {
            scale(1 / streak_factor);
        }
        streak_ = std::min<std::int64_t>(streak_ - 1, -1);
    }

    void scale(double factor) {
        t_ = std::clamp(t_ * factor, 1 / largest_t, largest_t);
        streak_ = 0;
    }

private:
    // Kiwiel's safeguards: t changes by interpolation only after a good step or a short streak, and by a limited
    // factor.
    static constexpr double good_share = 0.5;
    static constexpr std::int64_t short_streak = 3;
    static constexpr double most_change = 10;
    /// After a streak that gives nothing to interpolate.
    static constexpr double streak_factor = 2;
    /// Leaves room for products with slopes.
    static constexpr double largest_t = 1e280;

    /// 1 / (2 (1 - share)), the multiple of the step that minimises the parabola with the predicted slope and the
    /// actual decrease.
    static double interpolated(double share) {
        return std::clamp(0.5 / std::max(1 - share, 0.0), 1 / most_change, most_change);
    }

    double t_;
    std::int64_t longest_streak_;
    std::int64_t streak_ = 0; ///< serious steps in a row since t changed, or minus the null steps
};

} // namespace bundle
