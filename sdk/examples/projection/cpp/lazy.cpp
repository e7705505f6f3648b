// A projection: it pays for the set's exact projection only when the step has left the set.
#include <subgrad/subgrad.hpp>

struct MyProjection : sg::Projection {
    static constexpr sg::About about{
        .name = "lazy",
        .summary = "Projects only the points that are outside the set.",
        .needs = SG_TRAIT_PROJECTION, // The host refuses a set that has none.
    };
    double& projections = counter("projections"); // It appears in the result.

    void project(sg::In /*u*/, sg::In v, sg::Out w) {
        if (problem().violation(v) == 0) {
            w = v;
        } else {
            problem().project_exactly(v, w);
            ++projections;
        }
    }
};

SG_COMPONENT(MyProjection)
