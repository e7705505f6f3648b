#pragma once

#include <subgrad/subgrad.hpp>

namespace vm {

inline constexpr double epsilon = std::numeric_limits<double>::epsilon();

/// The objective's own value and subgradient at a feasible point, in the coordinates of an UnconstrainedView.
struct Cut {
    sg::Vector point;
    sg::Vector subgradient;
    double value = sg::infinity;
    double rounding = 0; ///< how much of the value may be due to rounding in it and in the user's coordinates
};

/// The latest cuts, and the best one.
class Cuts {
public:
    /// Keeps enough to surround a minimiser in n dimensions, as far as time and memory allow.
    explicit Cuts(sg::Index n)
        : capacity_(
              static_cast<std::size_t>(std::clamp<sg::Index>(4'000'000 / n, 4, std::min<sg::Index>(4 * n + 60, 400)))) {
    }

    void add(const Cut& cut) {
        if (latest_.size() < capacity_) {
            latest_.push_back(cut);
        } else {
            latest_[oldest_] = cut;
            oldest_ = (oldest_ + 1) % capacity_;
        }
        if (cut.value <= best_.value) {
            best_ = cut;
        }
    }

    /// Follows a change of origin.
    void translate(sg::In shift) {
        for (Cut& cut : latest_) {
            cut.point += shift;
        }
        best_.point += shift;
    }

    [[nodiscard]] const std::vector<Cut>& latest() const { return latest_; }
    [[nodiscard]] const Cut& best() const { return best_; }

private:
    std::size_t capacity_;
    std::size_t oldest_ = 0;
    std::vector<Cut> latest_;
    Cut best_;
};

} // namespace vm
