// Small objectives whose solutions can be worked out on paper.
#pragma once

#include "support/solve.hpp"

#include <cmath>
#include <numeric>

namespace test {

/// slope'x
inline Callback linear(const std::vector<double>& slope) {
    const auto function = [slope](std::span<const double> x, std::span<double> g) {
        std::copy(slope.begin(), slope.end(), g.begin());
        return std::inner_product(x.begin(), x.end(), slope.begin(), 0.0);
    };
    return {.dimension = static_cast<int>(slope.size()), .function = function, .convex = true};
}

/// The sum of |x_i - corner_i|, with the slope 0 at a kink.
inline Callback l1_distance(const std::vector<double>& corner) {
    const auto function = [corner](std::span<const double> x, std::span<double> g) {
        double sum = 0;
        for (std::size_t i = 0; i < x.size(); ++i) {
            g[i] = x[i] == corner[i] ? 0 : std::copysign(1.0, x[i] - corner[i]);
            sum += std::abs(x[i] - corner[i]);
        }
        return sum;
    };
    return {.dimension = static_cast<int>(corner.size()), .function = function, .convex = true};
}

/// floor + sum of weight_i |x_i - centre_i|, with weights of 1 where none are given. No slope is 0, even at a kink.
inline Callback taxicab(const std::vector<double>& centre, double floor = 0, std::vector<double> weights = {}) {
    weights.resize(centre.size(), 1);
    const auto function = [=](std::span<const double> x, std::span<double> g) {
        double sum = floor;
        for (std::size_t i = 0; i < x.size(); ++i) {
            g[i] = std::copysign(weights[i], x[i] - centre[i]);
            sum += weights[i] * std::abs(x[i] - centre[i]);
        }
        return sum;
    };
    return {.dimension = static_cast<int>(centre.size()), .function = function, .convex = true};
}

/// The same objective with its values multiplied by one factor and its minimiser by another.
inline Callback rescaled(Callback objective, double value_unit, double point_unit) {
    objective.function = [=, inner = objective.function](std::span<const double> x, std::span<double> g) {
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
    objective.convex = objective.convex && value_unit > 0;
    return objective;
}

} // namespace test
