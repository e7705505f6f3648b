#include "sources.hpp"

#include <subgrad/subgrad.hpp>

namespace {

struct Diminishing : sg::Step {
    static constexpr sg::About about{
        .name = "diminishing",
        .summary = "Step sizes that shrink with a power of the iteration.",
        .details = "t = size / (k + offset)^power, from k = 1. With 0 < power <= 1 the best value of a convex "
                   "Lipschitz function tends to the optimum.",
        .source = sources::classic_steps,
    };
    double size = real("size", 0.1, "(0, inf)", "The scale of the steps.");
    double power = real("power", 0.5, "[0, inf)", "How fast the steps shrink.");
    double offset = real("offset", 0, "(-1, inf)", "Is added to the iteration's number.");

    [[nodiscard]] double choose(const sg::StepState& state) const {
        const double k = static_cast<double>(state.iteration()) + offset;
        return size / (power == 0.5 ? std::sqrt(k) : std::pow(k, power)); // the root is several times faster
    }
};

} // namespace

SG_COMPONENT(Diminishing)
