// Nonconvex functions of fixed size that have a few pieces each.
#include "jet.hpp"

namespace suites {
namespace {

struct Crescent : Small<Crescent, 2> {
    static constexpr sg::About about{
        .name = "crescent",
        .summary = "The larger of a bowl and a dome: nonconvex, 2 variables.",
        .details = "f = x2 + |x1^2 + (x2 - 1)^2 - 1|.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return nonconvex(coordinates({-1.5, 2}), 0); }

    static auto f(const auto& x) {
        const auto q = square(x[0]) + x[1] * (x[1] - 2);
        return x[1] + largest(q, -q);
    }
};

struct Wf : Small<Wf, 2> {
    static constexpr sg::About about{
        .name = "wf",
        .summary = "Womersley and Fletcher's problem: nonconvex with a pole, 2 variables.",
        .details = "f = max{x1 + u, -x1 + u, x1 - u}/2 + x2^2, with u = 10 x1/(x1 + 0.1).",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return nonconvex(coordinates({3, 1}), 0); }

    static auto f(const auto& x) {
        const auto u = 10 * x[0] / (x[0] + 0.1);
        return 0.5 * largest(x[0] + u, u - x[0], x[0] - u) + square(x[1]);
    }
};

struct Spiral : Small<Spiral, 2> {
    static constexpr sg::About about{
        .name = "spiral",
        .summary = "A narrow valley that winds into the origin: nonconvex, 2 variables.",
        .details = "f = max{(x1 - r cos r)^2, (x2 - r sin r)^2} + 0.005 r^2, with r = sqrt(x1^2 + x2^2).",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return nonconvex(coordinates({1.41831, -4.79462}), 0); }

    static auto f(const auto& x) {
        const auto r = hypot(x[0], x[1]);
        return largest(square(x[0] - r * cos(r)), square(x[1] - r * sin(r))) + 0.005 * square(r);
    }
};

struct Evd52 : Small<Evd52, 3> {
    static constexpr sg::About about{
        .name = "evd52",
        .summary = "The largest of six polynomials: nonconvex, 3 variables.",
        .details = "f = max{x1^2 + x2^2 + x3^2 - 1, x1^2 + x2^2 + (x3 - 2)^2, x1 + x2 + x3 - 1, x1 + x2 - x3 + 1, 2 "
                   "x1^3 + 6 x2^2 + 2 (5 x3 - x1 + 1)^2, x1^2 - 9 x3}.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return nonconvex(coordinates({1, 1, 1}), 3.59971929983); }

    static auto f(const auto& x) {
        const auto& [a, b, c] = x;
        return largest(a * a + b * b + c * c - 1, a * a + b * b + square(c - 2), a + b + c - 1, a + b - c + 1,
                       2 * a * a * a + 6 * b * b + 2 * square(5 * c - a + 1), a * a - 9 * c);
    }
};

struct Gill : Small<Gill, 10> {
    static constexpr sg::About about{
        .name = "gill",
        .summary = "The largest of a penalty, Watson's and Rosenbrock's functions: nonconvex, 10 variables.",
        .details = "f = max{g1, g2, g3}. g1 = sum (x_j - 1)^2 + 0.001 (sum x_j^2 - 0.25)^2. g2 = x1^2 + (x2 - x1^2 -"
                   " 1)^2 + the sum of (p'(t) - p(t)^2 - 1)^2 over t = 1/29, 2/29, ..., 1, with p(t) = sum x_j "
                   "t^(j-1). g3 = the sum of 100 (x_j - x_(j-1)^2)^2 + (1 - x_j)^2 over j = 2..10.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return nonconvex(Vector::Constant(10, -0.1), 9.78577208082); }

    template <class Number> static Number f(const std::array<Number, 10>& x) {
        return largest(penalty(x), watson(x), rosenbrock(x));
    }

    template <class Number> static Number penalty(const std::array<Number, 10>& x) {
        Number misfit = 0;
        Number squares = 0;
        for (const Number& entry : x) {
            misfit = misfit + square(entry - 1);
            squares = squares + square(entry);
        }
        return misfit + 0.001 * square(squares - 0.25);
    }

    template <class Number> static Number watson(const std::array<Number, 10>& x) {
        Number total = square(x[0]) + square(x[1] - square(x[0]) - 1);
        for (int i = 1; i <= 29; ++i) {
            const double t = i / 29.0;
            Number polynomial = x[9];
            Number derivative = 0;
            for (int j = 8; j >= 0; --j) {
                derivative = t * derivative + polynomial;
                polynomial = t * polynomial + x[j];
            }
            total = total + square(derivative - square(polynomial) - 1);
        }
        return total;
    }

    template <class Number> static Number rosenbrock(const std::array<Number, 10>& x) {
        Number total = 0;
        for (int j = 1; j < 10; ++j) {
            total = total + 100 * square(x[j] - square(x[j - 1])) + square(1 - x[j]);
        }
        return total;
    }
};

struct L1Rosenbrock : Small<L1Rosenbrock, 2> {
    static constexpr sg::About about{
        .name = "l1-rosenbrock",
        .summary = "Rosenbrock's valley with absolute values for squares: nonconvex, 2 variables.",
        .details = "f = |x1 - 1| + 100 |x2 - |x1||.",
        .source = sources::bagirov,
    };
    static sg::ObjectiveInfo info() { return nonconvex(coordinates({-1.2, 1}), 0); }

    static auto f(const auto& x) { return abs(x[0] - 1) + 100 * abs(x[1] - abs(x[0])); }
};

struct L1Wood : Small<L1Wood, 4> {
    static constexpr sg::About about{
        .name = "l1-wood",
        .summary = "Wood's function with absolute values for squares: nonconvex, 4 variables.",
        .details = "f = |x1 - 1| + 100 |x2 - |x1|| + |x3 - 1| + 90 |x4 - |x3|| + 10.1 (|x2 - 1| + |x4 - 1|) + 4.95 "
                   "(|x2 + x4 - 2| - |x2 - x4|).",
        .source = sources::bagirov,
    };
    static sg::ObjectiveInfo info() { return nonconvex(coordinates({1, 3, 3, 1}), 0); }

    static auto f(const auto& x) {
        const auto& [a, b, c, d] = x;
        return abs(a - 1) + 100 * abs(b - abs(a)) + abs(c - 1) + 90 * abs(d - abs(c)) +
               10.1 * (abs(b - 1) + abs(d - 1)) + 4.95 * (abs(b + d - 2) - abs(b - d));
    }
};

} // namespace

SG_COMPONENT(Crescent)
SG_COMPONENT(Wf)
SG_COMPONENT(Spiral)
SG_COMPONENT(Evd52)
SG_COMPONENT(Gill)
SG_COMPONENT(L1Rosenbrock)
SG_COMPONENT(L1Wood)

} // namespace suites
