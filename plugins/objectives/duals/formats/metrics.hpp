// The distance functions of TSPLIB (Reinelt, 1991), which all give whole numbers.
#pragma once

#include <array>
#include <span>
#include <string_view>

namespace duals {

/// The third coordinate is zero in the plane.
using City = std::array<double, 3>;

struct Metric {
    using Distance = double (*)(const City& a, const City& b);

    std::string_view name;
    int coordinates;
    Distance distance;
    /// For a search by geometry: the distance of two cities is at least `least_distance` of their places, which
    /// depends only on the offsets |a_i - b_i| and grows with each.
    Distance least_distance = distance;
    City (*place)(const City& city) = [](const City& city) { return city; };
};

std::span<const Metric> metrics();

} // namespace duals
