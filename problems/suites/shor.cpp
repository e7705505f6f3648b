#include "reductions.hpp"

namespace suites {
namespace {

struct Shor : sg::Objective {
    static constexpr sg::About about{
        .name = "shor",
        .summary = "Shor's largest of ten weighted squared distances: convex, 5 variables.",
        .details = "f = max b_i |x - a_i|^2 over ten centres a_i with weights b_i.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return convex(coordinates({0, 0, 0, 0, 1}), 22.6001620958); }

    struct Site {
        std::array<double, 5> centre;
        double weight;
    };
    static constexpr std::array<Site, 10> sites{{
        {{0, 0, 0, 0, 0}, 1},
        {{2, 1, 1, 1, 3}, 5},
        {{1, 2, 1, 1, 2}, 10},
        {{1, 4, 1, 2, 2}, 2},
        {{3, 2, 1, 0, 1}, 4},
        {{0, 2, 1, 0, 1}, 3},
        {{1, 1, 1, 1, 1}, 1.7},
        {{1, 0, 1, 2, 1}, 2.5},
        {{0, 0, 2, 1, 0}, 6},
        {{1, 1, 2, 0, 0}, 3.5},
    }};

    static double evaluate(sg::In x, sg::Out g) {
        const Peak peak = highest(std::ssize(sites), [&](Index i) {
            return sites[i].weight * sum_of(5, 0.0, [&](Index j) { return square(x[j] - sites[i].centre[j]); });
        });
        const Site& site = sites[peak.index];
        for (Index j = 0; j < g.size(); ++j) {
            g[j] = 2 * site.weight * (x[j] - site.centre[j]);
        }
        return peak.term;
    }
};

} // namespace

SG_COMPONENT(Shor)

} // namespace suites
