#pragma once

#include "certificate.hpp"

namespace fits {

/// Coordinate ascent on the dual of a summed loss with an l2 penalty (Hsieh, Chang, Lin, Keerthi and Sundararajan,
/// 2008). It needs no matrix of the variables, so it suits wide data. The intercept is the multiplier of an augmented
/// Lagrangian, for the condition that the rows' slopes add up to zero.
class DualAscent {
public:
    DualAscent(Parts fit, Kink kink, double intercept);

    /// Passes over the rows so many times, and gives the point and the bound reached.
    sg::Proof improve(int sweeps);

private:
    [[nodiscard]] double intercept() const { return centre_ - give_ * total_; }
    [[nodiscard]] double coefficient(sg::Index j) const;
    void update(sg::Index i);
    [[nodiscard]] sg::Vector balanced_slopes() const;

    Parts fit_;
    Kink kink_;
    sg::Random random_;
    RowList order_;
    sg::Vector curvatures_; ///< of the dual along each row's slope, without the intercept's part
    sg::Vector slopes_;
    sg::Vector sums_;  ///< of the features times the slopes
    double total_ = 0; ///< of the slopes
    double centre_ = 0;
    double give_ = 0; ///< how far the intercept moves from its centre for each unit of the total
};

} // namespace fits
