// Objectives whose minima are known in closed form.
#pragma once

#include "support/test.hpp"

#include <cmath>

namespace test {

using Point = std::span<const double>;
using Slope = std::span<double>;

/// floor + sum of weight_i |x_i - centre_i|, with weights of 1 where none are given.
inline Callback taxicab(const std::vector<double>& centre, double floor = 0, std::vector<double> weights = {}) {
    weights.resize(centre.size(), 1);
    const auto function = [=](Point x, Slope g) {
        double sum = floor;
        for (std::size_t i = 0; i < x.size(); ++i) {
            g[i] = std::copysign(weights[i], x[i] - centre[i]);
            sum += weights[i] * std::abs(x[i] - centre[i]);
        }
        return sum;
    };
    return {.dimension = static_cast<int>(centre.size()), .function = function, .convex = true};
}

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

/// The same objective with its values multiplied by one factor and its minimiser by another.
inline Callback rescaled(Callback objective, double value_unit, double point_unit) {
    objective.function = [=, inner = objective.function](Point x, Slope g) {
        std::vector<double> original(x.begin(), x.end());
        for (double& entry : original) {
            entry /= point_unit;
        }
        const double value = inner(original, g);
        for (double& entry : g) {
            entry *= value_unit / point_unit;
        }
        return value_unit * value;
    };
    return objective;
}

} // namespace test
