#include <subgrad/subgrad.hpp>

namespace {

struct UnsoundConstraint : sg::Constraint {
    static constexpr sg::About about{"unsound", "x1 >= 1 and x2^2 + x3 <= 4, with a fault."};
    std::string fault = choice("fault", "none", "none|unwritten|slope|unlisted|affine|bound", "What it does wrong.");

    [[nodiscard]] sg::ConstraintInfo info() const {
        const std::uint64_t shape = fault == "affine" ? SG_FUNCTION_AFFINE : SG_FUNCTION_CONVEX;
        return {.functions = {{"floor", SG_FUNCTION_AFFINE | SG_FUNCTION_LOWER_BOUND, {0}, fault == "bound" ? 0.5 : 1},
                              {"bowl", shape, {2, 1}}}};
    }
    void evaluate(sg::In x, sg::Out values, sg::Out subgradients) const {
        values[0] = 1 - x[0];
        if (fault != "unwritten") {
            values[1] = x[1] * x[1] + x[2] - 4 + (fault == "unlisted" ? x[0] : 0);
        }
        if (subgradients.size() != 0) {
            subgradients << -1, 1, (fault == "slope" ? 1 : 2) * x[1];
        }
    }
};
SG_COMPONENT(UnsoundConstraint)

} // namespace
