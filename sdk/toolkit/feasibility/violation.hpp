// The measure behind SG_FEASIBILITY_TOLERANCE.
#pragma once

#include <subgrad/cpp/basics.hpp>

namespace sg::feasibility {

struct Measure {
    double rounding = 0; ///< of the function's value: 8 eps (|c| + sum |g_j x_j|)
    double excess = 0;   ///< by how much the function is violated beyond that
    double slope = 0;    ///< |g|, unless that is singular
    /// excess / max(slope, |c|), whatever the function's scale. The terms of a linear one with a constant cap the
    /// slope.
    double violation = 0;
};

/// For a function with the value c at x. The subgradient `g` has an entry for each of the function's variables.
Measure measure(const sg_constraint_function& function, In x, double c, In g);

} // namespace sg::feasibility
