// Norms that neither overflow nor underflow.
#pragma once

#include "kernels.hpp"

#include <subgrad/cpp/basics.hpp>

#include <cmath>

namespace sg::kernels {

inline constexpr double epsilon = std::numeric_limits<double>::epsilon();

inline double dot(In a, In b) {
    return fastest().dot(a.size(), a.data(), b.data());
}

/// Whether a length can be squared, with room to spare, without overflow or underflow.
inline bool is_squarable(double length) {
    constexpr double largest = 1e100;
    return length > 1 / largest && length < largest;
}

inline double norm(In a) {
    const double plain = std::sqrt(dot(a, a));
    if (is_squarable(plain)) {
        return plain;
    }
    const double largest = a.lpNorm<Eigen::Infinity>();
    return largest > 0 && largest < infinity ? largest * (a / largest).norm() : plain;
}

/// The norm of the elementwise product.
inline double norm(In a, In weights) {
    const double plain = a.cwiseProduct(weights).norm();
    return is_squarable(plain) ? plain : norm(Vector(a.cwiseProduct(weights)));
}

} // namespace sg::kernels
