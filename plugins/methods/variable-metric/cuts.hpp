#pragma once

#include "vectors.hpp"

namespace vm {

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
        : capacity_(static_cast<std::size_t>(std::max<sg::Index>(4, std::min(4'000'000 / n, 4 * n + 60)))) {}

    /// Takes the cut's memory, and leaves it some other. Fresh memory is dear, so cuts pile up only once the values
    /// have begun to settle: until then they would be too far from the end to count.
    void add(Cut& cut) {
        constexpr double settled = 1e-7;
        constexpr sg::Index few_variables = 16;
        if (empty()) {
            first_value_ = cut.value;
        }
        const double scale = std::abs(cut.value) + (first_value_ - best_.value);
        const bool is_wanted =
            cut.point.size() <= few_variables || (!empty() && std::abs(cut.value - best_.value) <= settled * scale);
        if (is_wanted && latest_.size() < capacity_) {
            latest_.push_back(cut);
        } else if (is_wanted) {
            latest_[oldest_] = cut;
            oldest_ = (oldest_ + 1) % capacity_;
        }
        if (cut.value <= best_.value) {
            std::swap(best_, cut);
        }
    }

    /// Follows a change of origin.
    void translate(sg::In shift) {
        for (Cut& cut : latest_) {
            cut.point += shift;
        }
        best_.point += shift;
    }

    [[nodiscard]] bool empty() const { return best_.value == sg::infinity; }
    [[nodiscard]] const std::vector<Cut>& latest() const { return latest_; }
    [[nodiscard]] const Cut& best() const { return best_; }

private:
    std::size_t capacity_;
    std::size_t oldest_ = 0;
    double first_value_ = 0;
    std::vector<Cut> latest_;
    Cut best_;
};

} // namespace vm
