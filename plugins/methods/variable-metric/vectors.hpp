#pragma once

#include <common/kernels/kernels.hpp>
#include <subgrad/subgrad.hpp>

namespace vm {

inline constexpr double epsilon = std::numeric_limits<double>::epsilon();

inline double dot(sg::In a, sg::In b) {
    return kernels::fastest().dot(a.size(), a.data(), b.data());
}

inline double norm(sg::In a) {
    return std::sqrt(dot(a, a));
}

} // namespace vm
