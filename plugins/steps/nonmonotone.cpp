#include <subgrad/subgrad.hpp>

namespace {

class Nonmonotone : public sg::Step {
public:
    using Step::Step;
    static constexpr sg::About about{
        .name = "nonmonotone",
        .summary = "A line search that lets the value rise by a shrinking amount.",
        .details =
            "t = beta^l alpha_k with the least l >= 0 for which t <= c beta gamma_k and f(P(x - t g)) <= f(x) - rho t "
            "|g|^2 + gamma_k; then alpha_(k+1) = t / beta. The allowance is gamma_k = zeta / k^power, or with "
            "rule=strongly-convex 2 / (sigma beta theta k), where theta = min(1, 1 / ((1 + rho) lipschitz^2)). The "
            "trace gets alpha_k and gamma_k. The run ends once the value has stayed within the tolerance, relative to "
            "itself, for `patience` iterations: as converged if |g| is then at most the tolerance times the first "
            "|g|, and else as stalled.",
        .source = "Ferreira, Grapiglia, Santos and Souza (2022), A subgradient method with non-monotone line search, "
                  "Algorithm 1, Remark 3.9 and Theorem 3.16",
    };

    void setup() {
        if (rule_ == "strongly-convex") {
            const double sigma = known("sigma", sigma_.value_or(problem().strong_convexity()));
            const double lipschitz = known("lipschitz", lipschitz_.value_or(problem().lipschitz()));
            const double theta = std::min(1.0, 1 / ((1 + rho_) * lipschitz * lipschitz));
            zeta_ = 2 / (sigma * beta_ * theta);
            power_ = 1;
        } else if (sigma_ || lipschitz_) {
            throw sg::InvalidInput("sigma and lipschitz are used only with rule=strongly-convex");
        }
    }

    sg::StepChoice choose(const sg::StepState& state) {
        const double gamma = zeta_ / std::pow(static_cast<double>(state.iteration()), power_);
        alpha_column_ = alpha_;
        gamma_column_ = gamma;
        if (state.iteration() == 1) {
            first_norm_ = state.subgradient_norm();
        }
        return has_settled(state) ? ending(state) : search(state, gamma);
    }

private:
    static double known(const char* name, double constant) {
        if (constant == 0) {
            throw sg::InvalidInput("rule=strongly-convex needs ", name, "=, which this objective does not state");
        }
        return constant;
    }

    sg::StepChoice search(const sg::StepState& state, double gamma) {
        const double norm = state.subgradient_norm();
        double step = first_step_within(c_ * beta_ * gamma);
        while (step >= std::numeric_limits<double>::min()) {
            const double allowed_rise = gamma - rho_ * step * norm * norm;
            if (state.try_step(step) - state.value() <= allowed_rise) {
                alpha_ = std::min(step / beta_, std::numeric_limits<double>::max());
                return step;
            }
            step *= beta_;
        }
        return {SG_STALLED, "The line search found no acceptable step, however short."};
    }

    [[nodiscard]] double first_step_within(double cap) const {
        if (alpha_ <= cap) {
            return alpha_;
        }
        const double reductions = std::ceil((std::log(cap) - std::log(alpha_)) / std::log(beta_));
        return std::min(cap, alpha_ * std::pow(beta_, reductions));
    }

    bool has_settled(const sg::StepState& state) {
        const bool level = std::abs(state.value() - plateau_) <= problem().tolerance() * std::abs(state.value());
        if (!level || state.iteration() == 1) {
            plateau_ = state.value();
            plateau_since_ = state.iteration();
        }
        return state.iteration() - plateau_since_ >= patience_;
    }

    [[nodiscard]] sg::StepChoice ending(const sg::StepState& state) const {
        if (state.subgradient_norm() <= problem().tolerance() * first_norm_) {
            return {SG_CONVERGED, "The value has settled, and the subgradient has vanished to within the tolerance."};
        }
        return {SG_STALLED, "The line search no longer changes the value by more than the tolerance."};
    }

    double zeta_ = real("zeta", 1, "(0, inf)", "The first allowance for a rise in value, with rule=power.");
    double power_ = real("power", 0.5, "[0, inf)", "How fast the allowance shrinks, with rule=power.");
    double alpha_ = real("alpha", 0.1, "(0, inf)", "The first trial step.");
    double beta_ = real("beta", 0.9, "(0, 1)", "The factor that shortens a trial step.");
    double rho_ = real("rho", 0.8, "(0, 1)", "The share of linear descent to ask for; the proofs need over 0.5.");
    double c_ = real("c", 1, "(0, inf)", "Caps each step at c beta gamma_k.");
    std::string rule_ = choice("rule", "power", "power|strongly-convex", "The formula for the allowance gamma_k.");
    std::optional<double> sigma_ =
        optional_real("sigma", "(0, inf)", "The modulus of strong convexity; by default the objective's.");
    std::optional<double> lipschitz_ =
        optional_real("lipschitz", "(0, inf)", "A Lipschitz constant on the set; by default the objective's.");
    std::int64_t patience_ = integer("patience", 200, "[1, inf)", "Iterations at one value that end the run.");
    double& alpha_column_ = column("alpha");
    double& gamma_column_ = column("gamma");

    double first_norm_ = 0;
    double plateau_ = 0;
    std::int64_t plateau_since_ = 0;
};

} // namespace

SG_COMPONENT(Nonmonotone)
