#include "inexactness.hpp"
#include "sources.hpp"

#include <subgrad/subgrad.hpp>

namespace {

class Polyak : public sg::Step {
public:
    using Step::Step;
    static constexpr sg::About about{
        .name = "polyak",
        .summary = "Steps towards an optimal value that is known.",
        .details = "Rule 2: t = beta (f(x) - optimum) / |g|^2, and g may be an epsilon-subgradient with epsilon <= mu "
                   "beta (f(x) - optimum). The bound on beta is 1 / (2 mu + theta), with theta = (1 + 2 gamma1) / "
                   "(1 - 2 gamma3) from the projection. The run ends once the value is within the tolerance of "
                   "`optimum` or beats it. Its status is then stalled, since nothing shows that `optimum` is right.",
        .source = sources::inexact_projections,
    };

    void setup() {
        beta_ = inexactness_.beta(given_beta_, 1);
        sense_ = problem().has(SG_TRAIT_MAXIMISATION) ? -1 : 1;
    }

    sg::StepPlan plan(const sg::StepState& state) { return {.epsilon = inexactness_.allow(beta_ * excess(state))}; }

    sg::StepChoice choose(const sg::StepState& state) {
        if (state.iteration() == 1) { // an optimum of zero has no scale of its own
            rounding_ = std::numeric_limits<double>::epsilon() * std::abs(excess(state));
        }
        const double close = std::max(problem().tolerance() * std::abs(optimum_), rounding_);
        if (excess(state) < -close) {
            reason_ = sg::concat("The value ", sense_ * state.value(), " beats optimum=", optimum_,
                                 ", which therefore is not the optimum. Give a better one, or use --step level.");
            return {SG_STALLED, reason_.c_str()};
        }
        if (excess(state) <= close) {
            return {SG_STALLED, "The value has reached the given optimum, to within the tolerance."};
        }
        return beta_ * excess(state) / state.subgradient_norm() / state.subgradient_norm();
    }

private:
    [[nodiscard]] double excess(const sg::StepState& state) const { return state.value() - sense_ * optimum_; }

    double optimum_ = real("optimum", sg::required, nullptr, "The least value, or the greatest of a maximisation.");
    std::optional<double> given_beta_ =
        optional_real("beta", "(0, 1]", "The share of the full step; by default 1e-6 below its bound.");
    steps::Inexactness inexactness_{*this};

    double beta_ = 0;
    double sense_ = 1;
    double rounding_ = 0;
    std::string reason_;
};

} // namespace

SG_COMPONENT(Polyak)
