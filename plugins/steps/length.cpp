#include "sources.hpp"

#include <subgrad/subgrad.hpp>

namespace {

struct Length : sg::Step {
    static constexpr sg::About about{
        .name = "length",
        .summary = "The same distance in every iteration.",
        .details = "t = size / |g|. The best value approaches the optimum only to within a distance proportional to "
                   "size.",
        .source = sources::classic_steps,
    };
    double size = real("size", 0.2, "(0, inf)", "The length of each step, before its projection.");

    [[nodiscard]] double choose(const sg::StepState& state) const {
        return std::min(size / state.subgradient_norm(), std::numeric_limits<double>::max());
    }
};

} // namespace

SG_COMPONENT(Length)
