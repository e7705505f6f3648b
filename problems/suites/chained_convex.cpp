// Convex functions of two variables, repeated along a chain.
#include "chain.hpp"

#include <numbers>

namespace suites {
namespace {

struct ChainedLq : Scalable {
    static constexpr sg::About about{
        .name = "chained-lq",
        .summary = "lq along a chain: convex, any size.",
        .details = "f = the sum of -a - b + max{0, a^2 + b^2 - 1} over the neighbours a = x_i and b = x_(i+1).",
        .source = sources::haarala,
    };
    [[nodiscard]] sg::ObjectiveInfo info() const {
        return convex(Vector::Constant(n, -0.5), -std::numbers::sqrt2 * static_cast<double>(n - 1));
    }

    static double evaluate(sg::In x, sg::Out g) {
        return chain(x, g, [](double a, double b) {
            const double q = a * a + b * b - 1;
            // Near the optimum the side of the kink is a coin toss, so a branch would be slow.
            const double active = 0.5 + std::copysign(0.5, q);
            return Link{active * q - a - b, 2 * active * a - 1, 2 * active * b - 1};
        });
    }
};

struct ChainedMifflin2 : Scalable {
    static constexpr sg::About about{
        .name = "chained-mifflin2",
        .summary = "mifflin2 along a chain: convex, any size.",
        .details = "f = the sum of -a + 2 q + 1.75 |q| over the neighbours a = x_i and b = x_(i+1), with q = a^2 + "
                   "b^2 - 1. It is convex, although often listed as nonconvex. The optimum is tabulated for n = 2, "
                   "50, 200 and 1000.",
        .source = sources::haarala,
    };
    [[nodiscard]] sg::ObjectiveInfo info() const { return convex(Vector::Constant(n, -1), optimum()); }

    [[nodiscard]] std::optional<double> optimum() const {
        switch (n) {
        case 2:
            return -1;
        case 50:
            return -34.7951814095476;
        case 200:
            return -140.860707172869;
        case 1000:
            return -706.5460085829;
        default:
            return std::nullopt;
        }
    }

    static double evaluate(sg::In x, sg::Out g) {
        return chain(x, g, [](double a, double b) {
            const double q = a * a + b * b - 1;
            const double weight = 2 + std::copysign(1.75, q);
            return Link{weight * q - a, 2 * weight * a - 1, 2 * weight * b};
        });
    }
};

constexpr auto cb3_quartic = [](double a, double b) { return Link{square(a * a) + b * b, 4 * a * a * a, 2 * b}; };
constexpr auto cb3_bowl = [](double a, double b) {
    return Link{square(a - 2) + square(b - 2), 2 * (a - 2), 2 * (b - 2)};
};
constexpr auto cb3_exponential = [](double a, double b) {
    const double value = 2 * std::exp(b - a);
    return Link{value, -value, value};
};

struct ChainedCb3SumOfMaxima : Scalable {
    static constexpr sg::About about{
        .name = "chained-cb3-1",
        .summary = "cb3 along a chain, as a sum of maxima: convex, any size.",
        .details = "f = the sum of max{a^4 + b^2, (2 - a)^2 + (2 - b)^2, 2 exp(b - a)} over the neighbours a = x_i "
                   "and b = x_(i+1).",
        .source = sources::haarala,
    };
    [[nodiscard]] sg::ObjectiveInfo info() const {
        return convex(Vector::Constant(n, 2), 2 * static_cast<double>(n - 1));
    }

    static double evaluate(sg::In x, sg::Out g) {
        return chain(x, g, [](double a, double b) {
            const Link quartic = cb3_quartic(a, b);
            const Link bowl = cb3_bowl(a, b);
            const Link exponential = cb3_exponential(a, b);
            const Link polynomial = quartic.value >= bowl.value ? quartic : bowl;
            // The exponential is NaN whenever another piece is, and then it is chosen.
            return polynomial.value >= exponential.value ? polynomial : exponential;
        });
    }
};

struct ChainedCb3MaximumOfSums : Scalable {
    static constexpr sg::About about{
        .name = "chained-cb3-2",
        .summary = "cb3 along a chain, as a maximum of sums: convex, any size.",
        .details = "f = the largest of the sums of a^4 + b^2, of (2 - a)^2 + (2 - b)^2 and of 2 exp(b - a) over the "
                   "neighbours a = x_i and b = x_(i+1).",
        .source = sources::haarala,
    };
    [[nodiscard]] sg::ObjectiveInfo info() const {
        return convex(Vector::Constant(n, 2), 2 * static_cast<double>(n - 1));
    }

    static double evaluate(sg::In x, sg::Out g) {
        Eigen::Array3d sums;
        sums[0] = chain(x, g.head(0), cb3_quartic);
        sums[1] = chain(x, g.head(0), cb3_bowl);
        // The exponential costs most, so its slopes are written now; another piece overwrites them if it is larger.
        sums[2] = chain(x, g, cb3_exponential);
        const Peak peak = highest(3, [&](Index i) { return sums[i]; });
        if (g.size() != 0 && peak.index == 0) {
            chain(x, g, cb3_quartic);
        } else if (g.size() != 0 && peak.index == 1) {
            chain(x, g, cb3_bowl);
        }
        return peak.term;
    }
};

} // namespace

SG_COMPONENT(ChainedLq)
SG_COMPONENT(ChainedMifflin2)
SG_COMPONENT(ChainedCb3SumOfMaxima)
SG_COMPONENT(ChainedCb3MaximumOfSums)

} // namespace suites
