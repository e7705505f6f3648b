// Functions that measure how far a curve misses its samples.
#pragma once

#include "jet.hpp"
#include "reductions.hpp"

namespace suites {

struct Sample {
    double t = 0;
    double y = 0;
};
using Samples = std::vector<Sample>;

/// `count` evenly spaced samples of `target`, with one at each end.
inline Samples sample(int count, double first, double last, double (*target)(double)) {
    Samples samples;
    for (int i = 0; i < count; ++i) {
        const double t = first + (last - first) * i / (count - 1);
        samples.push_back({t, target(t)});
    }
    return samples;
}

/// The largest |curve(x, t) - y|. A fit defines `static Samples data()` and `static auto curve(const auto& x, double
/// t)`.
template <class Fit, int N> struct MinimaxFit : sg::Objective {
    Samples samples = {};

    void setup() { samples = Fit::data(); }

    [[nodiscard]] double evaluate(sg::In x, sg::Out g) const {
        const auto residual = [this](const auto& at, Index i) { return Fit::curve(at, samples[i].t) - samples[i].y; };
        const std::array<double, N> point = plain<N>(x);
        const Peak worst = furthest_from_zero(std::ssize(samples), [&](Index i) { return residual(point, i); });
        if (g.size() != 0) {
            differentiate<N>(x, g, [&](const auto& at) { return abs(residual(at, worst.index)); });
        }
        return finite_or_infinity(abs(worst.term));
    }
};

} // namespace suites
