// Systems of nonlinear equations, measured by their largest residual.
#include "reductions.hpp"

namespace suites {
namespace {

/// The residual r_i = diagonal(x_i, i) + before x_(i-1) + after x_(i+1), with 0 before the first variable.
struct Neighbours {
    double before = -1;
    double after = -1;
    double beyond_last = 0;
};

/// max |r_i|. `slope` is the derivative of `diagonal`.
template <class Diagonal, class Slope>
double largest_residual(sg::In x, sg::Out g, Neighbours neighbours, Diagonal diagonal, Slope slope) {
    const Index last = x.size() - 1;
    const auto [worst, residual] = furthest_from_zero(x.size(), [&](Index i) {
        return diagonal(x[i], i) + neighbours.before * (i > 0 ? x[i - 1] : 0) +
               neighbours.after * (i < last ? x[i + 1] : neighbours.beyond_last);
    });
    if (g.size() != 0) {
        g.setZero();
        g[worst] = sign(residual) * slope(x[worst], worst);
        if (worst > 0) {
            g[worst - 1] = sign(residual) * neighbours.before;
        }
        if (worst < last) {
            g[worst + 1] = sign(residual) * neighbours.after;
        }
    }
    return std::abs(residual);
}

double broyden_residual(sg::In x, sg::Out g, double after) {
    return largest_residual(
        x, g, {.after = after}, [](double u, Index) { return (3 - 2 * u) * u + 1; },
        [](double u, Index) { return 3 - 4 * u; });
}

struct Broyden : Scalable {
    static constexpr sg::About about{
        .name = "test29-6",
        .summary = "The largest residual of Broyden's tridiagonal system: nonconvex, any size.",
        .details = "f = max |(3 - 2 x_i) x_i + 1 - x_(i-1) - x_(i+1)|, with x_0 = x_(n+1) = 0.",
        .source = sources::test29,
    };
    [[nodiscard]] sg::ObjectiveInfo info() const { return nonconvex(Vector::Constant(n, -1), 0); }

    static double evaluate(sg::In x, sg::Out g) { return broyden_residual(x, g, -1); }
};

struct SquaredBroyden : Scalable {
    static constexpr sg::About about{
        .name = "test29-19",
        .summary = "The largest squared residual of Broyden's tridiagonal system: nonconvex, any size.",
        .details = "f = max ((3 - 2 x_i) x_i + 1 - x_(i-1) - 2 x_(i+1))^2, with x_0 = x_(n+1) = 0.",
        .source = sources::test29,
    };
    [[nodiscard]] sg::ObjectiveInfo info() const { return nonconvex(Vector::Constant(n, -1), 0); }

    static double evaluate(sg::In x, sg::Out g) {
        const double residual = broyden_residual(x, g, -2);
        g *= 2 * residual;
        return square(residual);
    }
};

struct MildBroyden : Scalable {
    static constexpr sg::About about{
        .name = "test29-20",
        .summary = "The largest residual of a milder Broyden system: nonconvex, any size.",
        .details = "f = max |(0.5 x_i - 3) x_i - 1 + x_(i-1) + 2 x_(i+1)|, with x_0 = x_(n+1) = 0.",
        .source = sources::test29,
    };
    [[nodiscard]] sg::ObjectiveInfo info() const { return nonconvex(Vector::Constant(n, -1), 0); }

    static double evaluate(sg::In x, sg::Out g) {
        return largest_residual(
            x, g, {.before = 1, .after = 2}, [](double u, Index) { return (0.5 * u - 3) * u - 1; },
            [](double u, Index) { return u - 3; });
    }
};

struct BoundaryValue : Scalable {
    static constexpr sg::About about{
        .name = "test29-22",
        .summary = "The largest residual of a cubic boundary value problem: nonconvex, any size.",
        .details = "f = max |2 x_i - x_(i-1) - x_(i+1) + (h^2/2) (x_i + i h + 1)^3|, with h = 1/(n + 1) and x_0 = "
                   "x_(n+1) = 0. The value at the start is already small.",
        .source = sources::test29,
    };

    [[nodiscard]] sg::ObjectiveInfo info() const {
        Vector start(n);
        for (Index i = 0; i < n; ++i) {
            const double t = static_cast<double>(i + 1) / static_cast<double>(n + 1);
            start[i] = t * (t - 1);
        }
        return nonconvex(std::move(start), 0);
    }

    static double evaluate(sg::In x, sg::Out g) {
        const double h = 1 / static_cast<double>(x.size() + 1);
        const auto base = [h](double u, Index i) { return u + static_cast<double>(i + 1) * h + 1; };
        return largest_residual(
            x, g, {}, [&](double u, Index i) { return 2 * u + 0.5 * h * h * square(base(u, i)) * base(u, i); },
            [&](double u, Index i) { return 2 + 1.5 * h * h * square(base(u, i)); });
    }
};

struct Troesch : Scalable {
    static constexpr sg::About about{
        .name = "test29-24",
        .summary = "The largest residual of Troesch's boundary value problem: nonconvex, any size.",
        .details = "f = max |2 x_i - x_(i-1) - x_(i+1) + 10 h^2 sinh(10 x_i)|, with h = 1/(n + 1), x_0 = 0 and "
                   "x_(n+1) = 1.",
        .source = sources::test29,
    };
    [[nodiscard]] sg::ObjectiveInfo info() const { return nonconvex(Vector::Ones(n), 0); }

    static double evaluate(sg::In x, sg::Out g) {
        const double weight = 10 / square(static_cast<double>(x.size() + 1));
        return largest_residual(
            x, g, {.beyond_last = 1}, [weight](double u, Index) { return 2 * u + weight * std::sinh(10 * u); },
            [weight](double u, Index) { return 2 + 10 * weight * std::cosh(10 * u); });
    }
};

struct Trigonometric : Scalable {
    static constexpr sg::About about{
        .name = "test29-17",
        .summary = "The largest residual of a block trigonometric system: nonconvex, any multiple of 5 variables.",
        .details = "f = max |5 - j (1 - cos x_i) - sin x_i - sum cos x_k|, where x_i lies in the j-th block of five "
                   "variables and k runs over that block.",
        .source = sources::test29,
    };
    [[nodiscard]] sg::ObjectiveInfo info() const {
        return nonconvex(Vector::Constant(n, 1 / static_cast<double>(n)), 0);
    }

    static constexpr Index width = 5;

    void setup() const {
        if (n % width != 0) {
            throw sg::InvalidInput("n must be a multiple of 5, such as ", n - n % width + width, ", but is ", n);
        }
    }

    static Peak worst_in_block(sg::In x, Index block) {
        std::array<double, width> sines{};
        std::array<double, width> versines{};
        double shared = 0;
        for (Index k = 0; k < width; ++k) {
            sines[k] = std::sin(x[block * width + k]);
            versines[k] = 1 - std::cos(x[block * width + k]);
            shared += versines[k];
        }
        return furthest_from_zero(
            width, [&](Index k) { return shared - static_cast<double>(block + 1) * versines[k] - sines[k]; });
    }

    static double evaluate(sg::In x, sg::Out g) {
        const auto [block, residual] =
            furthest_from_zero(x.size() / width, [&](Index j) { return worst_in_block(x, j).term; });
        if (g.size() != 0) {
            g.setZero();
            for (Index k = block * width; k < (block + 1) * width; ++k) {
                g[k] = sign(residual) * std::sin(x[k]);
            }
            const Index i = block * width + worst_in_block(x, block).index;
            g[i] -= sign(residual) * (static_cast<double>(block + 1) * std::sin(x[i]) + std::cos(x[i]));
        }
        return std::abs(residual);
    }
};

} // namespace

SG_COMPONENT(Broyden)
SG_COMPONENT(SquaredBroyden)
SG_COMPONENT(MildBroyden)
SG_COMPONENT(BoundaryValue)
SG_COMPONENT(Troesch)
SG_COMPONENT(Trigonometric)

} // namespace suites
