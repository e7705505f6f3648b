// The preconditioner of a fit.
#pragma once

#include "design.hpp"

namespace fits {

/// A matrix M for which the columns of A M are uncorrelated, with a weighted mean square of 1. Directions that change
/// no prediction, from constant or collinear columns, get a column of zeros. A very wide A is only centred and scaled.
class Whitening {
public:
    Whitening(const Design& design, sg::Host host);

    void apply(sg::In in, sg::Out out) const;
    void apply_transpose(sg::In in, sg::Out out) const;

private:
    sg::Vector standardise(const Design& design);
    void decorrelate(const Design& design, const sg::Vector& noise, sg::Host host);
    [[nodiscard]] Eigen::MatrixXd covariance(const Design& design, sg::Host host) const;

    // The features become (features - centre') diag(scale) mixing.
    bool intercept_;
    sg::Vector centre_;
    sg::Vector scale_;
    Eigen::MatrixXd mixing_; ///< empty for the identity
};

} // namespace fits
