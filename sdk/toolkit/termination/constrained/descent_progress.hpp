#pragma once

#include <subgrad/cpp/basics.hpp>

namespace sg::termination {

/// Whether a descent still gets anywhere. Its iterates need not be feasible, so its gains are those of a merit
/// function.
class DescentProgress {
public:
    DescentProgress() = default;
    DescentProgress(Index n, double violation) : window_(shortest_window + n), least_violation_(violation) {}

    /// Counts an iteration. Tells whether a window of them has gained no more than `negligible`.
    bool is_idle(double gain, double negligible) {
        gain_ += gain;
        if (gain_ > negligible) {
            gain_ = 0;
            idle_ = 0;
        }
        return ++idle_ > window_;
    }

    /// Counts an iteration that took this share of its step. Tells whether the descent has long stayed far from
    /// feasibility, or has taken nothing but tiny shares.
    bool is_lost(double violation, double share) {
        if (violation < std::max(approach * least_violation_, near_feasibility)) {
            least_violation_ = violation;
            since_approach_ = 0;
        }
        tiny_steps_ = share < tiny_share ? tiny_steps_ + 1 : 0;
        return tiny_steps_ > window_ || ++since_approach_ > windows_to_approach * window_;
    }

private:
    /// The window has n more: at a kink of n pieces, n iterations in a row may gain nothing.
    static constexpr std::int64_t shortest_window = 10;
    /// Steps along a curved row leave it by about this much, so such a violation is no sign of trouble.
    static constexpr double near_feasibility = 1e-3;
    /// A larger one must shrink to this share within so many windows. The objective may well come first for a while.
    static constexpr double approach = 0.9;
    static constexpr std::int64_t windows_to_approach = 10;
    /// A model whose steps must be cut this far in every iteration is not learning.
    static constexpr double tiny_share = 1e-3;

    std::int64_t window_ = 0;
    double gain_ = 0;
    std::int64_t idle_ = 0;
    double least_violation_ = 0;
    std::int64_t since_approach_ = 0;
    std::int64_t tiny_steps_ = 0;
};

} // namespace sg::termination
