#pragma once

#include <subgrad/cpp/basics.hpp>

#include <algorithm>
#include <cmath>

namespace sg::termination {

/// How many entries of subgradients may be kept for evidence: what a quadratic programme still works through in a
/// second or so.
inline constexpr Index evidence_capacity = 4'000'000;

/// The objective's value and subgradient at a feasible point, in the coordinates in which the method works.
struct Cut {
    Vector point;
    Vector subgradient;
    double value = infinity;
    double rounding = 0; ///< how much of the value may be due to rounding in it and in the user's coordinates
};

/// The latest cuts, and the best one.
class RecentCuts {
public:
    explicit RecentCuts(Index n)
        : capacity_(static_cast<std::size_t>(
              std::max(fewest, std::min(evidence_capacity / n, cuts_per_variable * n + spare)))),
          are_cheap_(n <= few_variables) {}

    /// Ask for each value in turn. Fresh memory is dear, so with many variables cuts are kept only once the values have
    /// begun to settle: until then they would be too far from the end to count.
    [[nodiscard]] bool wants(double value) {
        constexpr double settled_share = 1e-7; // of the value and its fall
        if (std::isnan(first_value_)) {
            first_value_ = value;
        }
        const double distance = std::abs(value - lowest_);
        const bool improves = value <= lowest_;
        lowest_ = std::min(lowest_, value);
        return are_cheap_ || distance <= settled_share * (std::abs(value) + first_value_ - lowest_) ||
               (improves && !empty());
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
    void translate(In shift) {
        for (Cut& cut : latest_) {
            cut.point += shift;
        }
        best_.point += shift;
    }

    [[nodiscard]] bool empty() const { return best_.value == infinity; }
    [[nodiscard]] const std::vector<Cut>& latest() const { return latest_; }
    [[nodiscard]] const Cut& best() const { return best_; }

private:
    // It takes n + 1 cuts to surround a minimiser, and line searches repeat most of theirs.
    static constexpr Index cuts_per_variable = 4;
    static constexpr Index spare = 60;
    static constexpr Index fewest = 4;
    static constexpr Index few_variables = 16;

    std::size_t capacity_;
    bool are_cheap_;
    std::size_t oldest_ = 0;
    double first_value_ = undefined;
    double lowest_ = infinity;
    std::vector<Cut> latest_;
    Cut best_;
};

} // namespace sg::termination
