#include "metrics.hpp"

#include <algorithm>
#include <cmath>

namespace duals {
namespace {

constexpr double earth_radius = 6378.388;

double nearest_whole(double value) {
    return std::floor(value + 0.5);
}

City offsets(const City& a, const City& b) {
    return {std::abs(a[0] - b[0]), std::abs(a[1] - b[1]), std::abs(a[2] - b[2])};
}

double squared_distance(const City& a, const City& b) {
    const auto [x, y, z] = offsets(a, b);
    return x * x + y * y + z * z;
}

double euclidean(const City& a, const City& b) {
    return nearest_whole(std::sqrt(squared_distance(a, b)));
}

double euclidean_ceiling(const City& a, const City& b) {
    return std::ceil(std::sqrt(squared_distance(a, b)));
}

/// TSPLIB's ATT.
double pseudo_euclidean(const City& a, const City& b) {
    return std::ceil(std::sqrt(squared_distance(a, b) / 10));
}

double manhattan(const City& a, const City& b) {
    const auto [x, y, z] = offsets(a, b);
    return nearest_whole(x + y + z);
}

double maximum(const City& a, const City& b) {
    const auto [x, y, z] = offsets(a, b);
    return nearest_whole(std::max({x, y, z}));
}

/// From degrees.minutes. The published tour lengths rest on this short value of pi.
double radians(double angle) {
    constexpr double short_pi = 3.141592;
    const double degrees = std::trunc(angle);
    return short_pi * (degrees + 5 * (angle - degrees) / 3) / 180;
}

double geographical(const City& a, const City& b) {
    const double across = std::cos(radians(a[1]) - radians(b[1]));
    const double apart = std::cos(radians(a[0]) - radians(b[0]));
    const double together = std::cos(radians(a[0]) + radians(b[0]));
    const double cosine = ((1 + across) * apart - (1 - across) * together) / 2;
    return std::floor(earth_radius * std::acos(std::clamp(cosine, -1.0, 1.0)) + 1);
}

City on_globe(const City& city) {
    const double latitude = radians(city[0]);
    const double longitude = radians(city[1]);
    const double from_axis = earth_radius * std::cos(latitude);
    return {from_axis * std::cos(longitude), from_axis * std::sin(longitude), earth_radius * std::sin(latitude)};
}

/// A chord is shorter than its arc. Rounding it down, where the arc is rounded up, leaves room for all other errors.
double chord(const City& a, const City& b) {
    return std::floor(std::sqrt(squared_distance(a, b)));
}

} // namespace

std::span<const Metric> metrics() {
    static constexpr std::array<Metric, 9> all{{{"EUC_2D", 2, euclidean},
                                                {"EUC_3D", 3, euclidean},
                                                {"CEIL_2D", 2, euclidean_ceiling},
                                                {"ATT", 2, pseudo_euclidean},
                                                {"GEO", 2, geographical, chord, on_globe},
                                                {"MAN_2D", 2, manhattan},
                                                {"MAN_3D", 3, manhattan},
                                                {"MAX_2D", 2, maximum},
                                                {"MAX_3D", 3, maximum}}};
    return all;
}

} // namespace duals
