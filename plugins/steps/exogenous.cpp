#include "inexactness.hpp"
#include "sources.hpp"

#include <subgrad/subgrad.hpp>

namespace {

struct Exogenous : sg::Step {
    static constexpr sg::About about{
        .name = "exogenous",
        .summary = "Step lengths that are fixed in advance and shrink.",
        .details = "Rule 1: t = alpha_k / max(1, |g|) with alpha_k = size / k^power, and g may be an "
                   "epsilon-subgradient with epsilon = mu alpha_k. The range of power makes the sum of alpha_k "
                   "infinite and that of its squares finite, so the iterates converge for a convex objective.",
        .source = sources::inexact_projections,
    };
    double size = real("size", 1, "(0, inf)", "The first alpha.");
    double power = real("power", 0.75, "(0.5, 1]", "How fast alpha shrinks.");
    steps::Inexactness inexactness{*this};

    [[nodiscard]] double alpha(const sg::StepState& state) const {
        return size / std::pow(static_cast<double>(state.iteration()), power);
    }
    sg::StepPlan plan(const sg::StepState& state) { return {.epsilon = inexactness.allow(alpha(state))}; }
    [[nodiscard]] double choose(const sg::StepState& state) const {
        return alpha(state) / std::max(1.0, state.subgradient_norm());
    }
};

} // namespace

SG_COMPONENT(Exogenous)
