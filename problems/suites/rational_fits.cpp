// Minimax fits of rational functions. Each has poles inside its box.
#include "curve_fit.hpp"

namespace suites {
namespace {

struct Bard : MinimaxFit<Bard, 3> {
    static constexpr sg::About about{
        .name = "bard",
        .summary = "A minimax fit to Bard's data: nonconvex with poles, 3 variables.",
        .details = "f = max |x1 + i/((16 - i) x2 + min{i, 16 - i} x3) - y_i| over 15 observations y_i.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return nonconvex(coordinates({1, 1, 1}), 249.0 / 4900); }

    static Samples data() {
        return {{1, 0.14}, {2, 0.18},  {3, 0.22},  {4, 0.25},  {5, 0.29},  {6, 0.32},  {7, 0.35}, {8, 0.39},
                {9, 0.37}, {10, 0.58}, {11, 0.73}, {12, 0.96}, {13, 1.34}, {14, 2.10}, {15, 4.39}};
    }
    static auto curve(const auto& x, double t) { return x[0] + t / ((16 - t) * x[1] + std::min(t, 16 - t) * x[2]); }
};

struct RationalExp : MinimaxFit<RationalExp, 5> {
    static constexpr sg::About about{
        .name = "exp",
        .summary = "A minimax rational approximation of exp: nonconvex with poles, 5 variables.",
        .details = "f = max |(x1 + x2 t)/(1 + x3 t + x4 t^2 + x5 t^3) - exp(t)| over 21 evenly spaced t in [-1, 1].",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return nonconvex(coordinates({0.5, 0, 0, 0, 0}), 0.000122371251148); }

    static Samples data() {
        return sample(21, -1, 1, [](double t) { return exp(t); });
    }
    static auto curve(const auto& x, double t) { return (x[0] + t * x[1]) / (1 + t * (x[2] + t * (x[3] + t * x[4]))); }
};

struct KowalikOsborne : MinimaxFit<KowalikOsborne, 4> {
    static constexpr sg::About about{
        .name = "kowalik-osborne",
        .summary = "A minimax fit to Kowalik and Osborne's enzyme data: nonconvex with poles, 4 variables.",
        .details = "f = max |x1 (t^2 + x2 t)/(t^2 + x3 t + x4) - y| over 11 observations (t, y).",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return nonconvex(coordinates({0.25, 0.39, 0.415, 0.39}), 0.00808436838604); }

    static Samples data() {
        return {{4, 0.1957},     {2, 0.1947},   {1, 0.1735},      {0.5, 0.1600},    {0.25, 0.0844},  {0.167, 0.0627},
                {0.125, 0.0456}, {0.1, 0.0342}, {0.0833, 0.0323}, {0.0714, 0.0235}, {0.0625, 0.0246}};
    }
    static auto curve(const auto& x, double t) { return x[0] * (t * t + t * x[1]) / (t * t + t * x[2] + x[3]); }
};

struct Pbc1 : MinimaxFit<Pbc1, 5> {
    static constexpr sg::About about{
        .name = "pbc1",
        .summary = "A minimax fit of a ratio of quadratics: nonconvex with poles, 5 variables.",
        .details = "f = max |(x1 + x2 t + x3 t^2)/(1 + x4 t + x5 t^2) - y(t)| over 30 evenly spaced t in [-1, 1], "
                   "with y(t) = sqrt((8 t - 1)^2 + 1) arctan(8 t)/(8 t).",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() {
        return centred(nonconvex(coordinates({0, -1, 10, 1, 10}), 0.0223404960477),
                       coordinates({1.4136, -10.5797, 40.7117, -4.0213, 27.6150}));
    }

    static Samples data() {
        return sample(30, -1, 1, [](double t) { return hypot(8 * t - 1, 1.0) * std::atan(8 * t) / (8 * t); });
    }
    static auto curve(const auto& x, double t) { return (x[0] + t * (x[1] + t * x[2])) / (1 + t * (x[3] + t * x[4])); }
};

} // namespace

SG_COMPONENT(Bard)
SG_COMPONENT(RationalExp)
SG_COMPONENT(KowalikOsborne)
SG_COMPONENT(Pbc1)

} // namespace suites
