#include "descents/dilation.hpp"
#include "restarted_method.hpp"

namespace {

struct RAlgorithm : quasi_newton::RestartedMethod {
    static constexpr sg::About about{
        .name = "r-algorithm",
        .summary = "Shor's space dilation along the difference of two subgradients, with a full matrix.",
        .details = "Each iteration steps on until the slope turns, and adapts the step to how many it took. The "
                   "values need not fall at every step. It works over any set, and restarts and stops as bfgs does.",
        .source = "Shor (1985), Minimization Methods for Non-Differentiable Functions, chapter 3",
    };
    double dilation = real("dilation", 3, "(1, 100]", "The factor by which each iteration stretches space.");

    void setup() {
        const double iterations = admit_full_matrix();
        use(std::make_unique<quasi_newton::Dilation>(host(), problem().n(), dilation), iterations);
    }
};

} // namespace

SG_COMPONENT(RAlgorithm)
