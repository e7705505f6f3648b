// The distance functions of TSPLIB (Reinelt, 1991), which all give whole numbers.
#pragma once

#include <array>
#include <span>
#include <string_view>

namespace duals {

/// The third coordinate is zero in the plane.
using City = std::array<double, 3>;

struct Metric {
    std::string_view name;
    int coordinates;
    double (*distance)(const City& a, const City& b);
};

std::span<const Metric> metrics();

} // namespace duals
