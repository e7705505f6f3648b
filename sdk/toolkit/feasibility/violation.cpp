#include "violation.hpp"

#include <algorithm>
#include <cmath>

namespace sg::feasibility {

Measure measure(const sg_constraint_function& function, In x, double c, In g) {
    constexpr double relative_rounding = 8 * std::numeric_limits<double>::epsilon();
    // A slope this far above the function's terms, as that of sqrt(x) at 0, says nothing of the distance to its zero.
    constexpr double singular = 1e4;
    double terms = std::abs(c);
    double constant = c;
    for (Index k = 0; k < g.size(); ++k) {
        const double term = g[k] * x[function.variables != nullptr ? function.variables[k] : k];
        terms += std::abs(term);
        constant -= term;
    }
    Measure found{.rounding = relative_rounding * terms, .slope = g.norm()};
    if (!std::isnormal(found.slope * found.slope)) {
        found.slope = g.blueNorm();
    }
    const bool is_affine = (function.flags & SG_FUNCTION_AFFINE) != 0;
    if (!is_affine && found.slope > singular * std::max(1.0, terms)) {
        found.slope = std::max(1.0, terms);
    }
    if (const double excess = (function.flags & SG_FUNCTION_EQUALITY) != 0 ? std::abs(c) : c; excess > found.rounding) {
        found.excess = excess - found.rounding;
        // In tiny units every distance is short. A constant keeps the terms from vanishing, so they can be the measure.
        const bool has_constant = is_affine && std::abs(constant) > found.rounding;
        found.violation = found.excess / std::max(has_constant ? std::min(found.slope, terms) : found.slope, excess);
    }
    return found;
}

} // namespace sg::feasibility
