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
        : capacity_(static_cast<std::size_t>(std::max<sg::Index>(4, std::min(4'000'000 / n, 4 * n + 60)))),
          are_cheap_(n <= 16) {}

    /// Fresh memory is dear, so with many variables cuts are kept only once the values have begun to settle: until then
    /// they would be too far from the end to count. Ask for each value in turn.
    [[nodiscard]] bool wants(double value) {
        constexpr double settled = 1e-7;
        if (std::isnan(first_value_)) {
            first_value_ = value;
        }
        const double distance = std::abs(value - lowest_);
        const bool improves = value <= lowest_;
        lowest_ = std::min(lowest_, value);
        return are_cheap_ || distance <= settled * (std::abs(value) + first_value_ - lowest_) || (improves && !empty());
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

    [[nodiscard]] bool empty() const { return best_.value == sg::infinity; }
    [[nodiscard]] const std::vector<Cut>& latest() const { return latest_; }
    [[nodiscard]] const Cut& best() const { return best_; }

private:
    std::size_t capacity_;
    bool are_cheap_;
    std::size_t oldest_ = 0;
    double first_value_ = sg::undefined;
    double lowest_ = sg::infinity;
    std::vector<Cut> latest_;
    Cut best_;
};

} // namespace vm
