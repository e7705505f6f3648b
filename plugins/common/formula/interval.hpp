// Interval arithmetic, which gives the rules of convexity the signs that they need.
#pragma once

#include "common/formula/operations.hpp"

namespace formula {

struct Interval {
    double lower = -sg::infinity;
    double upper = sg::infinity;

    [[nodiscard]] bool nonnegative() const { return lower >= 0; }
    [[nodiscard]] bool nonpositive() const { return upper <= 0; }
};

/// Holds every result that the operation can give. The ends are rounded as results are, which keeps their signs.
Interval range_of(Operation operation, Interval a, Interval b);

} // namespace formula
