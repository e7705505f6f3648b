#include "violation.hpp"

#include <algorithm>
#include <cmath>

namespace sg::feasibility {

Measure measure(const sg_constraint_function& function, In x, double c, In g) {
    constexpr double relative_rounding = 8 * std::numeric_limits<double>::epsilon();
    // A slope this far above the function's terms, as that of sqrt(x) at 0, says nothing of the distance to its zero.
    constexpr double singular = 1e4;
    double terms = std::abs(c);
    for (Index k = 0; k < g.size(); ++k) {
        terms += std::abs(g[k] * x[function.variables != nullptr ? function.variables[k] : k]);
    }
    Measure found{.rounding = relative_rounding * terms, .slope = g.norm()};
    if (!std::isnormal(found.slope * found.slope)) {
        found.slope = g.blueNorm();
    }
    if ((function.flags & SG_FUNCTION_AFFINE) == 0 && found.slope > singular * std::max(1.0, terms)) {
        found.slope = std::max(1.0, terms);
    }
    if (const double excess = (function.flags & SG_FUNCTION_EQUALITY) != 0 ? std::abs(c) : c; excess > found.rounding) {
        found.excess = excess - found.rounding;
        found.violation = found.excess / std::max(found.slope, excess);
    }
    return found;
}

} // namespace sg::feasibility
