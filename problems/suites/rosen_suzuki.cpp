// The Rosen-Suzuki problem as an exact penalty, and the same in twisted variables.
#include "jet.hpp"

namespace suites {
namespace {

struct RosenSuzuki : Small<RosenSuzuki, 4> {
    static constexpr sg::About about{
        .name = "rosen-suzuki",
        .summary = "The Rosen-Suzuki problem with its constraints as penalties: convex, 4 variables.",
        .details = "f = x1^2 + x2^2 + 2 x3^2 + x4^2 - 5 x1 - 5 x2 - 21 x3 + 7 x4 + 10 max{0, c1, c2, c3}, with c1 = "
                   "x1^2 + x2^2 + x3^2 + x4^2 + x1 - x2 + x3 - x4 - 8, c2 = x1^2 + 2 x2^2 + x3^2 + 2 x4^2 - x1 - x4 "
                   "- 10 and c3 = x1^2 + x2^2 + x3^2 + 2 x1 - x2 - x4 - 5.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return convex(Vector::Zero(4), -44); }

    static auto f(const auto& x) {
        const auto& [a, b, c, d] = x;
        const auto cost = a * a + b * b + 2 * c * c + d * d - 5 * a - 5 * b - 21 * c + 7 * d;
        const auto c1 = a * a + b * b + c * c + d * d + a - b + c - d - 8;
        const auto c2 = a * a + 2 * b * b + c * c + 2 * d * d - a - d - 10;
        const auto c3 = a * a + b * b + c * c + 2 * a - b - d - 5;
        return cost + 10 * largest(c1, c2, c3, 0.0);
    }
};

struct Polak6 : Small<Polak6, 4> {
    static constexpr sg::About about{
        .name = "polak6",
        .summary = "rosen-suzuki in twisted variables: nonconvex, 4 variables.",
        .details = "f = rosen-suzuki(a, b, x3, x4), with a = x1 - (x4 + 1)^4 and b = x2 - a^4.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return nonconvex(Vector::Zero(4), -44); }

    static auto f(const auto& x) {
        const auto a = x[0] - square(square(x[3] + 1));
        const auto b = x[1] - square(square(a));
        return RosenSuzuki::f(std::array{a, b, x[2], x[3]});
    }
};

} // namespace

SG_COMPONENT(RosenSuzuki)
SG_COMPONENT(Polak6)

} // namespace suites
