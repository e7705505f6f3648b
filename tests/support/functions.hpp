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

} // namespace test
