#pragma once

#include "support/functions.hpp"
#include "support/test.hpp"

#include <cmath>

namespace test {

using Point = std::span<const double>;
using Slope = std::span<double>;

/// 1 + 8 |x^2 - y| + (1 - x)^2, whose kink is a parabola that leads to the minimum at (1, 1).
inline Callback curved_valley() {
    const auto function = [](Point x, Slope g) {
        const double side = std::copysign(8, x[0] * x[0] - x[1]);
        g[0] = 2 * side * x[0] - 2 * (1 - x[0]);
        g[1] = -side;
        return 1 + side * (x[0] * x[0] - x[1]) + (1 - x[0]) * (1 - x[0]);
    };
    return {.dimension = 2, .function = function};
}

} // namespace test
