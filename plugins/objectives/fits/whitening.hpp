// The preconditioner of a fit.
#pragma once

#include "survey.hpp"

namespace fits {

/// Variation below this share of a column's magnitude is taken for the rounding of its entries.
constexpr double data_precision = 1e-13;

/// A matrix M for which the columns of A M are uncorrelated, with a weighted mean square of 1. Directions that change
/// no prediction, from constant or collinear columns, get a column of zeros. A very wide A is only centred and scaled.
class Whitening {
public:
    /// A penalty acts like a deviation of `ridge` that each feature has on its own.
    Whitening(const Design& design, const Survey& survey, double ridge, sg::Host host);

    void apply(sg::In in, sg::Out out) const;
    void apply_transpose(sg::In in, sg::Out out) const;

private:
    bool decorrelate(const Design& design, const sg::Vector& noise, sg::Host host);
    [[nodiscard]] Eigen::MatrixXd covariance(const Design& design, sg::Host host) const;

    // The features become (features - centre') diag(scale) mixing.
    bool intercept_;
    double ridge_;
    sg::Vector centre_;
    sg::Vector scale_;
    Eigen::MatrixXd mixing_; ///< empty for the identity
};

} // namespace fits
