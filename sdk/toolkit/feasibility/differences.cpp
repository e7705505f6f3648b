#include "differences.hpp"

#include <algorithm>
#include <cmath>

namespace sg::feasibility {

Eigen::MatrixXd differences(const Functions& functions, const MoveInside& move_inside, In x, In values) {
    return differences(functions, move_inside, x, values, x.cwiseAbs().cwiseMax(1));
}

Eigen::MatrixXd differences(const Functions& functions, const MoveInside& move_inside, In x, In values, In sizes) {
    constexpr double relative_step = 0x1p-26; // the square root of the rounding unit
    Eigen::MatrixXd slopes = Eigen::MatrixXd::Zero(values.size(), x.size());
    Vector moved_values = values;
    for (Index j = 0; j < x.size(); ++j) {
        // Curvature errs by step / size, and rounding by eps |x| / step.
        const double length = relative_step * sizes[j] * std::sqrt(std::max(1.0, std::abs(x[j]) / sizes[j]));
        for (const double step : {length, -length}) {
            Vector moved = x;
            const double aim = moved[j] += step;
            if (move_inside(moved) && moved[j] != x[j] && functions(moved, moved_values)) {
                slopes.col(j) = (moved_values - values) / (aim - x[j]);
                break;
            }
        }
    }
    return slopes;
}

} // namespace sg::feasibility
