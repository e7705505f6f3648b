// A method: d <- inertia d + (1 - inertia) g / |g|, then x <- P(x - size d / sqrt(k)).
#include <subgrad/subgrad.hpp>

struct MyMethod : sg::Method {
    static constexpr sg::About about{
        .name = "momentum",
        .summary = "Steps along a running average of the subgradients' directions.",
        .needs = SG_TRAIT_SUBGRADIENTS,
    };
    static constexpr std::uint64_t flags = SG_METHOD_USES_PROJECTION;
    double size = real("size", 1, "(0, inf)", "The scale of the steps.");
    double inertia = real("inertia", 0.5, "[0, 1)", "The weight of the earlier directions.");

    sg::Vector x = {}, g = {}, direction = {}, trial = {};
    std::int64_t k = 0;

    void start(sg::In first) {
        x = first;
        g = direction = trial = sg::Vector::Zero(x.size());
        k = 0;
    }

    // When the run is over, a call to the problem throws. Let that exception pass.
    sg::Iteration iterate() {
        const double step = size / std::sqrt(++k);
        problem().project(x, x - step * direction, trial); // The first iteration stays at the start.
        const sg::Evaluation found = problem().evaluate(trial, g);
        if (!found.defined()) {
            direction /= 2;
            return {};
        }
        if (found.subgradient_norm == 0) {
            return {.outcome = SG_STALLED, .reason = "The subgradient is zero."};
        }
        x = trial;
        direction = inertia * direction + (1 - inertia) * (g / found.subgradient_norm);
        return {.x = x.data(), .value = found.value, .step = step, .subgradient_norm = found.subgradient_norm};
    }
};

SG_COMPONENT(MyMethod)
