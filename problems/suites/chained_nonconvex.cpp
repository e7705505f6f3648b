// Nonconvex functions of two variables, repeated along a chain.
#include "chain.hpp"

namespace suites {
namespace {

struct Brown2 : Scalable {
    static constexpr sg::About about{
        .name = "brown2",
        .summary = "A nonsmooth form of Brown's second function: nonconvex, any size.",
        .details = "f = the sum of |a|^(b^2 + 1) + |b|^(a^2 + 1) over the neighbours a = x_i and b = x_(i+1).",
        .source = sources::haarala,
    };
    [[nodiscard]] sg::ObjectiveInfo info() const { return nonconvex(alternating(n, -1, 1), 0); }

    /// At zero any finite number serves, since it is multiplied by zero.
    static double log_size(double u) { return u == 0 ? 0 : std::log(std::abs(u)); }

    static double evaluate(sg::In x, sg::Out g) {
        double log_b = log_size(x[0]);
        return chain(x, g, [&](double a, double b) {
            const double log_a = std::exchange(log_b, log_size(b));
            const double power_a = std::exp(b * b * log_a);
            const double power_b = std::exp(a * a * log_b);
            const double first = std::abs(a) * power_a;
            const double second = std::abs(b) * power_b;
            return Link{first + second, (b * b + 1) * power_a * sign(a) + 2 * a * log_b * second,
                        (a * a + 1) * power_b * sign(b) + 2 * b * log_a * first};
        });
    }
};

/// The two pieces of the crescent are b plus and minus this.
double crescent_circle(double a, double b) {
    return a * a + b * (b - 2);
}

Link crescent_piece(double a, double b, double side) {
    return {b + side * crescent_circle(a, b), 2 * side * a, 1 + 2 * side * (b - 1)};
}

struct ChainedCrescentMaximumOfSums : Scalable {
    static constexpr sg::About about{
        .name = "chained-crescent-1",
        .summary = "crescent along a chain, as a maximum of sums: nonconvex, any size.",
        .details = "f = the larger of the sums of b + q and of b - q over the neighbours a = x_i and b = x_(i+1), "
                   "with q = a^2 + (b - 1)^2 - 1.",
        .source = sources::haarala,
    };
    [[nodiscard]] sg::ObjectiveInfo info() const { return nonconvex(alternating(n, -1.5, 2), 0); }

    static double evaluate(sg::In x, sg::Out g) {
        const double circles = sum_of(x.size() - 1, 0.0, [&](Index i) { return crescent_circle(x[i], x[i + 1]); });
        const double side = std::copysign(1.0, circles);
        return chain(x, g, [side](double a, double b) { return crescent_piece(a, b, side); });
    }
};

struct ChainedCrescentSumOfMaxima : Scalable {
    static constexpr sg::About about{
        .name = "chained-crescent-2",
        .summary = "crescent along a chain, as a sum of maxima: nonconvex, any size.",
        .details = "f = the sum of b + |a^2 + (b - 1)^2 - 1| over the neighbours a = x_i and b = x_(i+1).",
        .source = sources::haarala,
    };
    [[nodiscard]] sg::ObjectiveInfo info() const { return nonconvex(alternating(n, -1.5, 2), 0); }

    static double evaluate(sg::In x, sg::Out g) {
        return chain(
            x, g, [](double a, double b) { return crescent_piece(a, b, std::copysign(1.0, crescent_circle(a, b))); });
    }
};

struct DcQuadDiff : Scalable {
    static constexpr sg::About about{
        .name = "dc-quad-diff",
        .summary = "A stand-in: squares less the differences of neighbours; nonconvex, any size.",
        .details = "f = sum x_i^2 - sum |x_i - x_(i-1)|. This is a stand-in for problem P31 of Dinc Yalcin (2022), "
                   "DC Maxlq of Bagirov and Ugon (2011), whose definition was not available. It is a different "
                   "function, so its results cannot be compared with those published.",
        .source = sources::joki,
    };
    [[nodiscard]] sg::ObjectiveInfo info() const {
        return nonconvex(Vector::LinSpaced(n, 1, static_cast<double>(n)) / 10, 1.5 - static_cast<double>(n));
    }

    static double evaluate(sg::In x, sg::Out g) {
        const double links = chain(x, g, [](double a, double b) {
            const double side = std::copysign(1.0, b - a);
            return Link{b * b - std::abs(b - a), side, 2 * b - side};
        });
        if (g.size() != 0) {
            g[0] += 2 * x[0];
        }
        return square(x[0]) + links;
    }
};

} // namespace

SG_COMPONENT(Brown2)
SG_COMPONENT(ChainedCrescentMaximumOfSums)
SG_COMPONENT(ChainedCrescentSumOfMaxima)
SG_COMPONENT(DcQuadDiff)

} // namespace suites
