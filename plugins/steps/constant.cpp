#include "sources.hpp"

#include <subgrad/subgrad.hpp>

namespace {

struct Constant : sg::Step {
    static constexpr sg::About about{
        .name = "constant",
        .summary = "The same step size in every iteration.",
        .details = "t = size. The best value approaches the optimum only to within a distance proportional to size.",
        .source = sources::classic_steps,
    };
    double size = real("size", 0.1, "(0, inf)", "The step size.");

    [[nodiscard]] double choose(const sg::StepState& /*state*/) const { return size; }
};

} // namespace

SG_COMPONENT(Constant)
