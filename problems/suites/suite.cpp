#include "suite.hpp"

namespace suites {

sg::ObjectiveInfo convex(Vector start, std::optional<double> optimum) {
    constexpr double half_width = 5;
    const Index n = start.size();
    return {.dimension = n,
            .convex = true,
            .start = std::move(start),
            .suggested_lower = Vector::Constant(n, -half_width),
            .suggested_upper = Vector::Constant(n, half_width),
            .known_optimum = optimum};
}

sg::ObjectiveInfo nonconvex(Vector start, double optimum) {
    sg::ObjectiveInfo info = convex(std::move(start), optimum);
    info.convex = false;
    return info;
}

sg::ObjectiveInfo centred(sg::ObjectiveInfo info, const Vector& centre) {
    info.suggested_lower += centre;
    info.suggested_upper += centre;
    return info;
}

Vector coordinates(std::initializer_list<double> values) {
    return sg::ConstMap(values.begin(), std::ssize(values));
}

Vector alternating(Index n, double odd, double even) {
    Vector x(n);
    for (Index i = 0; i < n; ++i) {
        x[i] = i % 2 == 0 ? odd : even;
    }
    return x;
}

Vector split_ramp(Index n) {
    Vector x(n);
    for (Index i = 1; i <= n; ++i) {
        x[i - 1] = static_cast<double>(i <= n / 2 ? i : -i);
    }
    return x;
}

} // namespace suites
