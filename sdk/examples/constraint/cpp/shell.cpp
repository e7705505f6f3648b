// A constraint: inner <= |x| <= outer, which is not convex.
#include <subgrad/subgrad.hpp>

struct Shell : sg::Constraint {
    static constexpr sg::About about{.name = "shell", .summary = "The points between two spheres around the origin."};
    double inner = real("inner", 1, "[0, inf)", "The least distance from the origin.");
    double outer = real("outer", 2, "(0, inf)", "The greatest distance from the origin.");

    // A function that lists no `variables` depends on all of them. Flag an equality with SG_FUNCTION_EQUALITY.
    static sg::ConstraintInfo info() {
        return {.functions = {{.name = "inner"}, {.name = "outer", .flags = SG_FUNCTION_CONVEX}}};
    }

    // Each value is to be at most 0. The subgradients follow one another, and are empty where they are not wanted.
    void evaluate(sg::In x, sg::Out values, sg::Out subgradients) const {
        values << inner * inner - x.squaredNorm(), x.squaredNorm() - outer * outer;
        if (subgradients.size() != 0) {
            subgradients << -2 * x, 2 * x;
        }
    }
};

SG_COMPONENT(Shell)
