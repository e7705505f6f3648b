// What the runs with one model and with a model of each part have in common.
#pragma once

#include "common/cuts/aggregate_test.hpp"

namespace bundle {

// Multiples of the predicted decrease.
inline constexpr double serious_share = 0.01;      ///< that a step must achieve to move the centre
inline constexpr double large_error_multiple = 10; ///< beyond which a linearisation error makes a cut useless

/// For t, after a trial that taught the model nothing, and where only longer steps can tell more.
inline constexpr double shrinking = 0.25;
inline constexpr double growth = 10;

/// A model needs up to one null step for each kink, of which there are up to n. Beyond this, waiting costs too much.
inline constexpr sg::Index most_kinks = 500;

/// Null steps in a row after which the model counts as too coarse for steps of that length.
inline std::int64_t longest_streak(sg::Index n) {
    constexpr std::int64_t least = 15;
    constexpr std::int64_t kinks_per_step = 5;
    return least + std::min(n, most_kinks) / kinks_per_step;
}

inline std::int64_t window(sg::Index n) {
    constexpr std::int64_t least = 100; // for t to find its scale
    return least + 2 * std::min(n, most_kinks);
}

/// The proximal bundle method from one start. Between iterations, the next trial point is ready.
class Run {
public:
    Run() = default;
    Run(const Run&) = delete;
    Run& operator=(const Run&) = delete;
    virtual ~Run() = default;

    virtual sg::Iteration iterate() = 0;
    [[nodiscard]] virtual AggregateTest& test() = 0;
    [[nodiscard]] virtual sg::Vector primal() const = 0;
};

} // namespace bundle
