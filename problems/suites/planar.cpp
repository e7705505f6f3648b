// The convex functions of two variables, and bagirov1, which is built on one of them.
#include "jet.hpp"

#include <numbers>

namespace suites {
namespace {

template <class Number> Number charalambous_bandler(const Number& first_piece, const Number& x1, const Number& x2) {
    return largest(first_piece, square(2 - x1) + square(2 - x2), 2 * exp(x2 - x1));
}

struct Cb2 : Small<Cb2, 2> {
    static constexpr sg::About about{
        .name = "cb2",
        .summary = "Charalambous and Bandler's second problem: convex, 2 variables.",
        .details = "f = max{x1^2 + x2^4, (2 - x1)^2 + (2 - x2)^2, 2 exp(x2 - x1)}.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return convex(coordinates({1, -0.1}), 1.95222449387); }

    static auto f(const auto& x) { return charalambous_bandler(square(x[0]) + square(square(x[1])), x[0], x[1]); }
};

struct Cb3 : Small<Cb3, 2> {
    static constexpr sg::About about{
        .name = "cb3",
        .summary = "Charalambous and Bandler's third problem: convex, 2 variables.",
        .details = "f = max{x1^4 + x2^2, (2 - x1)^2 + (2 - x2)^2, 2 exp(x2 - x1)}.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return convex(coordinates({2, 2}), 2); }

    static auto f(const auto& x) { return charalambous_bandler(square(square(x[0])) + square(x[1]), x[0], x[1]); }
};

struct Bagirov1 : Small<Bagirov1, 2> {
    static constexpr sg::About about{
        .name = "bagirov1",
        .summary = "cb3 plus the least of three quadratics: nonconvex, 2 variables.",
        .details = "f = cb3(x) + min{x1^2 - 2 x1 + x2^2 - 4 x2 + 4, 2 x1^2 - 5 x1 + x2^2 - 2 x2 + 4, x1^2 + 2 x2^2 -"
                   " 4 x2 + 1}.",
        .source = sources::bagirov,
    };
    static sg::ObjectiveInfo info() { return nonconvex(coordinates({2, 2}), 2); }

    static auto f(const auto& x) {
        const auto& [a, b] = x;
        const auto q1 = a * a - 2 * a + b * b - 4 * b + 4;
        const auto q2 = 2 * a * a - 5 * a + b * b - 2 * b + 4;
        const auto q3 = a * a + 2 * b * b - 4 * b + 1;
        return Cb3::f(x) - largest(-q1, -q2, -q3);
    }
};

struct Dem : Small<Dem, 2> {
    static constexpr sg::About about{
        .name = "dem",
        .summary = "Demyanov and Malozemov's problem: convex, 2 variables.",
        .details = "f = max{5 x1 + x2, -5 x1 + x2, x1^2 + x2^2 + 4 x2}.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return convex(coordinates({1, 1}), -3); }

    static auto f(const auto& x) {
        return largest(5 * x[0] + x[1], -5 * x[0] + x[1], square(x[0]) + square(x[1]) + 4 * x[1]);
    }
};

struct Ql : Small<Ql, 2> {
    static constexpr sg::About about{
        .name = "ql",
        .summary = "A quadratic with two linear penalties: convex, 2 variables.",
        .details = "f = x1^2 + x2^2 + 10 max{0, 4 - 4 x1 - x2, 6 - x1 - 2 x2}.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return convex(coordinates({-1, 5}), 7.2); }

    static auto f(const auto& x) {
        const auto q = square(x[0]) + square(x[1]);
        return largest(q, q + 10 * (4 - 4 * x[0] - x[1]), q + 10 * (6 - x[0] - 2 * x[1]));
    }
};

struct Lq : Small<Lq, 2> {
    static constexpr sg::About about{
        .name = "lq",
        .summary = "A linear function with a quadratic penalty: convex, 2 variables.",
        .details = "f = -x1 - x2 + max{0, x1^2 + x2^2 - 1}.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return convex(coordinates({-0.5, -0.5}), -std::numbers::sqrt2); }

    static auto f(const auto& x) {
        const auto linear = -x[0] - x[1];
        return largest(linear, linear + (square(x[0]) + square(x[1]) - 1));
    }
};

struct Mifflin1 : Small<Mifflin1, 2> {
    static constexpr sg::About about{
        .name = "mifflin1",
        .summary = "Mifflin's first problem: convex, 2 variables.",
        .details = "f = -x1 + 20 max{x1^2 + x2^2 - 1, 0}. The start lies on the kink.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return convex(coordinates({0.8, 0.6}), -1); }

    static auto f(const auto& x) { return -x[0] + 20 * largest(square(x[0]) + square(x[1]) - 1, 0.0); }
};

struct Mifflin2 : Small<Mifflin2, 2> {
    static constexpr sg::About about{
        .name = "mifflin2",
        .summary = "Mifflin's second problem: convex, 2 variables.",
        .details = "f = -x1 + 2 q + 1.75 |q|, with q = x1^2 + x2^2 - 1. It is convex, although often listed as "
                   "nonconvex.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return convex(coordinates({-1, -1}), -1); }

    static auto f(const auto& x) {
        const auto q = square(x[0]) + square(x[1]) - 1;
        return -x[0] + 2 * q + 1.75 * abs(q);
    }
};

struct Wolfe : Small<Wolfe, 2> {
    static constexpr sg::About about{
        .name = "wolfe",
        .summary = "Wolfe's trap for steepest descent: convex, 2 variables.",
        .details = "f = 5 sqrt(9 x1^2 + 16 x2^2) where x1 > |x2|, and elsewhere 9 x1 + 16 |x2| - min{x1, 0}^9.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return convex(coordinates({3, 2}), -8); }

    static auto f(const auto& x) {
        if (value_of(x[0]) > abs(value_of(x[1]))) {
            return 5 * hypot(3 * x[0], 4 * x[1]);
        }
        const auto wedge = 9 * x[0] + 16 * abs(x[1]);
        return value_of(x[0]) > 0 ? wedge : wedge - x[0] * square(square(square(x[0])));
    }
};

} // namespace

SG_COMPONENT(Cb2)
SG_COMPONENT(Cb3)
SG_COMPONENT(Bagirov1)
SG_COMPONENT(Dem)
SG_COMPONENT(Ql)
SG_COMPONENT(Lq)
SG_COMPONENT(Mifflin1)
SG_COMPONENT(Mifflin2)
SG_COMPONENT(Wolfe)

} // namespace suites
