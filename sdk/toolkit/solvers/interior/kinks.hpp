// The interior-point method's treatment of functions of one residual.
#pragma once

#include "../model/summands.hpp"
#include "steps.hpp"

namespace sg::solvers {

/// A residual is r = above - below, and its slope y has the room rise = upper - y and fall = y - lower. On the central
/// path above * rise = below * fall = mu. An infinite end has no such pair. Newton's equations for these four are
/// solved in closed form, which leaves dy = stiffness (dr + pull).
///
/// Vectors that are passed in may be longer: the kinks are their first entries.
class Kinks {
public:
    Kinks() = default;
    /// Starts on the central path for mu, and writes the slopes there. `scales` are the likely sizes of the slopes.
    Kinks(std::vector<RowFunction> functions, In scales, double mu, RowState& state);

    [[nodiscard]] Index size() const { return std::ssize(functions_); }
    [[nodiscard]] double pairs() const { return pairs_; }
    [[nodiscard]] double complementarity() const { return (above_ * rise_ + below_ * fall_).sum(); }
    [[nodiscard]] double complementarity_after(const RowState& change, StepLengths lengths) const;
    [[nodiscard]] double value(In r) const;

    /// An equation has no finite stiffness. It gets that of a kink with very wide slopes at this mu.
    void linearise(const RowState& state, double equation_mu, Out stiffness);
    /// Aims all products at `target`, and corrects for this share of the last change's second-order term.
    void aim(const RowState& state, const RowState& last_change, double target, double second_order, Out pull);
    /// Completes the step that has this change, and gives the lengths at which it meets the boundary.
    StepLengths follow(const RowState& change);
    void move(const RowState& change, StepLengths lengths);

    /// By the indicator of Tapia: a residual is heading for 0 if the last move shrank it by more than the room of its
    /// slope. Gives NaN for such a residual, and else the end that the slope is heading for.
    [[nodiscard]] Vector limiting_slopes(const RowState& last_change, StepLengths last_lengths) const;

private:
    void start_kink(Index i, double r, double scale, double mu, double& y);

    std::vector<RowFunction> functions_;
    IndexList equations_;
    Vector equation_scales_;
    double pairs_ = 0;
    Array compliance_;
    Array has_above_, has_below_;       ///< 1 or 0
    Array above_, below_, rise_, fall_; ///< a missing pair is 0 and 1
    Array inverse_rise_, inverse_fall_;
    Array above_aim_, below_aim_; ///< the changes of above and below that leave the slope as it is
    Array above_change_, below_change_;
};

} // namespace sg::solvers
