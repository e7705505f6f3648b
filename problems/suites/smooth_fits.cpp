// Fits of polynomials, exponentials and damped waves.
#include "curve_fit.hpp"

namespace suites {
namespace {

/// sin(u)/u. Near zero the quotient's slope would lose its digits, so the series takes over.
template <class Number> Number sinc(const Number& u) {
    const Number v = u * u;
    return value_of(v) < 1e-4 ? 1 - v / 6 * (1 - v / 20 * (1 - v / 42)) : sin(u) / u;
}

struct Pbc3 : MinimaxFit<Pbc3, 3> {
    static constexpr sg::About about{
        .name = "pbc3",
        .summary = "A minimax fit of a damped sine: nonconvex, 3 variables.",
        .details = "f = max |(x3/x2) exp(-x1 t) sin(x2 t) - y(t)| over 21 evenly spaced t in [0, 10], with y(t) = "
                   "(3/20) exp(-t) + exp(-5 t)/52 - exp(-2 t) (3 sin(2 t) + 11 cos(2 t))/65. At x2 = 0 it takes the "
                   "limit.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return nonconvex(coordinates({1, 1, 1}), 0.00420214267215); }

    static Samples data() {
        return sample(21, 0, 10, [](double t) {
            return 0.15 * exp(-t) + exp(-5 * t) / 52 - exp(-2 * t) * (3 * sin(2 * t) + 11 * cos(2 * t)) / 65;
        });
    }
    static auto curve(const auto& x, double t) { return t * x[2] * exp(-t * x[0]) * sinc(t * x[1]); }
};

struct Oet5 : MinimaxFit<Oet5, 4> {
    static constexpr sg::About about{
        .name = "oet5",
        .summary = "A minimax approximation of the square root: nonconvex, 4 variables.",
        .details = "f = max |x4 - (x1 t^2 + x2 t + x3)^2 - sqrt(t)| over 21 evenly spaced t in [0.25, 1].",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return nonconvex(coordinates({1, 1, 1, 1}), 0.00263597349737); }

    static Samples data() {
        return sample(21, 0.25, 1, [](double t) { return std::sqrt(t); });
    }
    static auto curve(const auto& x, double t) { return x[3] - square(t * (t * x[0] + x[1]) + x[2]); }
};

struct Oet6 : MinimaxFit<Oet6, 4> {
    static constexpr sg::About about{
        .name = "oet6",
        .summary = "A minimax fit of two exponentials: nonconvex, 4 variables.",
        .details = "f = max |x1 exp(x3 t) + x2 exp(x4 t) - 1/(1 + t)| over 21 evenly spaced t in [-0.5, 0.5].",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return nonconvex(coordinates({1, 1, -3, -1}), 0.00201607537939); }

    static Samples data() {
        return sample(21, -0.5, 0.5, [](double t) { return 1 / (1 + t); });
    }
    static auto curve(const auto& x, double t) { return x[0] * exp(t * x[2]) + x[1] * exp(t * x[3]); }
};

struct Evd61 : MinimaxFit<Evd61, 6> {
    static constexpr sg::About about{
        .name = "evd61",
        .summary = "A minimax fit of a damped wave: nonconvex, 6 variables.",
        .details = "f = max |x1 exp(-x2 t) cos(x3 t + x4) + x5 exp(-x6 t) - y(t)| over 51 evenly spaced t in [0, 5],"
                   " with y(t) = exp(-t)/2 - exp(-2 t) + exp(-3 t)/2 + 1.5 exp(-1.5 t) sin(7 t) + exp(-2.5 t) sin(5 "
                   "t).",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() {
        return centred(nonconvex(coordinates({2, 2, 7, 0, -2, 1}), 0.0349049265364),
                       coordinates({2.2759, 1.8993, 6.8482, -1.6503, 0.1457, 0.5170}));
    }

    static Samples data() {
        return sample(51, 0, 5, [](double t) {
            return 0.5 * exp(-t) - exp(-2 * t) + 0.5 * exp(-3 * t) + 1.5 * exp(-1.5 * t) * sin(7 * t) +
                   exp(-2.5 * t) * sin(5 * t);
        });
    }
    static auto curve(const auto& x, double t) {
        return x[0] * exp(-t * x[1]) * cos(t * x[2] + x[3]) + x[4] * exp(-t * x[5]);
    }
};

struct ElAttar : sg::Objective {
    static constexpr sg::About about{
        .name = "el-attar",
        .summary = "A least-absolute-deviations fit of a damped wave: nonconvex, 6 variables.",
        .details = "f = sum |x1 exp(-x2 t) cos(x3 t + x4) + x5 exp(-x6 t) - y(t)| over 51 evenly spaced t in [0, 5],"
                   " with y(t) = exp(-t)/2 - exp(-2 t) + exp(-3 t)/2 + 1.5 exp(-1.5 t) sin(7 t) + exp(-2.5 t) sin(5 "
                   "t).",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() {
        return centred(nonconvex(coordinates({2, 2, 7, 0, -2, 1}), 0.559813065361),
                       coordinates({2.2407, 1.8577, 6.7700, -1.6449, 0.1659, 0.7423}));
    }

    Samples samples = {};

    void setup() { samples = Evd61::data(); }

    [[nodiscard]] double evaluate(sg::In x, sg::Out g) const {
        return differentiate<6>(x, g, [this]<class Number>(const std::array<Number, 6>& at) {
            Number total = 0;
            for (const Sample& observed : samples) {
                total = total + abs(Evd61::curve(at, observed.t) - observed.y);
            }
            return total;
        });
    }
};

} // namespace

SG_COMPONENT(Pbc3)
SG_COMPONENT(Oet5)
SG_COMPONENT(Oet6)
SG_COMPONENT(Evd61)
SG_COMPONENT(ElAttar)

} // namespace suites
