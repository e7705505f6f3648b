#pragma once

#include <subgrad/subgrad.hpp>
#include <subgrad/toolkit/kernels/kernels.hpp>

namespace vm {

inline constexpr double epsilon = std::numeric_limits<double>::epsilon();

inline double dot(sg::In a, sg::In b) {
    return sg::kernels::fastest().dot(a.size(), a.data(), b.data());
}

/// Whether a length can be squared, with room to spare, without overflow or underflow.
inline bool is_squarable(double length) {
    return length > 1e-100 && length < 1e100;
}

inline double norm(sg::In a) {
    const double plain = std::sqrt(dot(a, a));
    if (is_squarable(plain)) {
        return plain;
    }
    const double largest = a.lpNorm<Eigen::Infinity>();
    return largest > 0 && largest < sg::infinity ? largest * (a / largest).norm() : plain;
}

/// The norm of the elementwise product.
inline double norm(sg::In a, sg::In weights) {
    const double plain = a.cwiseProduct(weights).norm();
    return is_squarable(plain) ? plain : norm(sg::Vector(a.cwiseProduct(weights)));
}

} // namespace vm
