#pragma once

#include "support/test.hpp"

#include <cmath>

/// The sum of the absolute values, with the slope 0 at a kink.
inline test::Callback absolute_value(int dimension = 1, double factor = 1) {
    const auto function = [factor](std::span<const double> x, std::span<double> g) {
        double sum = 0;
        for (std::size_t i = 0; i < x.size(); ++i) {
            sum += std::abs(x[i]);
            g[i] = x[i] == 0 ? 0 : factor * std::copysign(1.0, x[i]);
        }
        return factor * sum;
    };
    return {.dimension = dimension, .function = function, .convex = factor > 0};
}
