// A unit for each variable, in which the set is about as wide in one variable as in another.
#pragma once

#include "region.hpp"

namespace general {

/// Powers of two near the sizes, so that scaling is exact; all 1 where the sizes are alike. A size that is 0 or not
/// finite counts as 1.
sg::Vector units_near(sg::In sizes);

/// Changes the sizes so that, times them, the nonzero coefficients of each row are as alike as can be.
///
/// Least squares on their logarithms, after Curtis and Reid (1972), On the automatic scaling of matrices for Gaussian
/// elimination.
sg::Vector equilibrated(const std::vector<Row>& rows, sg::In sizes);

} // namespace general
