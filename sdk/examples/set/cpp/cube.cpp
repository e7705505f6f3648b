// A set: the points with |x_i| <= radius for every i.
#include <subgrad/subgrad.hpp>

struct MySet : sg::Set {
    static constexpr sg::About about{.name = "cube", .summary = "The points with no coordinate beyond a radius."};
    double radius = real("radius", 1, "[0, inf)", "The largest absolute value of a coordinate.");

    sg::SetInfo info() const { return {.diameter = 2 * radius * std::sqrt(dimension())}; }

    double violation(sg::In x) const { return std::max(0.0, x.cwiseAbs().maxCoeff() - radius); }

    void project(sg::In v, sg::Out nearest) const { nearest = v.cwiseMax(-radius).cwiseMin(radius); }

    // A point of the set that minimises direction'x. Only a bounded set has this function.
    void lmo(sg::In direction, sg::Out minimiser) const { minimiser = -radius * direction.cwiseSign(); }
};

SG_COMPONENT(MySet)
