// The interior-point method's treatment of groups of rows, with the scaling of Nesterov and Todd (1997).
#pragma once

#include "../model/summands.hpp"
#include "steps.hpp"

namespace sg::solvers {

/// Each group has two vectors in the second-order cone: a slack s that is to equal its residuals, and a multiplier
/// -y. A norm's have one more entry at the head: a bound on the norm, and its weight. That bound is eliminated.
///
/// The functions mean what they do in Kinks, but take vectors that begin with the first row of the matrix.
class Cones {
public:
    Cones() = default;
    Cones(std::vector<Group> groups, In scales, double mu, In r, Out y);

    [[nodiscard]] double pairs() const { return static_cast<double>(groups_.size()); }
    [[nodiscard]] double complementarity() const { return slack_.dot(multiplier_); }
    [[nodiscard]] double complementarity_after(StepLengths lengths) const;
    [[nodiscard]] double value() const;

    void linearise(Out diagonal, Stiffness& stiffness);
    void aim(In r, double target, double second_order, Out pull);
    StepLengths follow(In r, In r_change, In y_change);
    void move(StepLengths lengths);

private:
    [[nodiscard]] Index length(Index g) const { return starts_[g + 1] - starts_[g]; }
    [[nodiscard]] Map part(Vector& all, Index g) const { return {all.data() + starts_[g], length(g)}; }
    /// Applies the scaling W, for which W multiplier = W^-1 slack, or its inverse where the power is -1.
    void scale(Index g, double power, Map vector) const;

    std::vector<Group> groups_;
    IndexList starts_{0};
    Vector slack_, multiplier_, slack_change_, multiplier_change_;
    Vector scaling_points_; ///< w, for W^2 = eta^2 (2 w w' - J) with J = diag(1, -1, ..., -1)
    Vector etas_;
    Vector scaled_; ///< W multiplier
    Vector aims_;   ///< the change of the slack that leaves the multiplier as it is
};

} // namespace sg::solvers
