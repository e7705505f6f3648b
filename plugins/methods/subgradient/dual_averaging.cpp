#include "helpers/dual_sum.hpp"

namespace {

struct DualAveraging : first_order::DualSum {
    using DualSum::DualSum;
    static constexpr sg::About about{
        .name = "dual-averaging",
        .summary = "Steps from the start along the sum of all subgradients.",
        .details = "x_k = P(x_0 - size/sqrt(k) (g_0 + ... + g_(k-1))), with the exact projection P. The method has "
                   "converged at a best point where the subgradient is zero, or the set leaves no descent along it "
                   "beyond the tolerance.",
        .source = "Nesterov (2009), Primal-dual subgradient methods for convex problems; ASG in section 5 of Konnov, A "
                  "non-monotone conjugate subgradient type method for minimization of convex functions",
        .needs = SG_TRAIT_SUBGRADIENTS | SG_TRAIT_PROJECTION,
    };

    sg::Iteration iterate() { return advance(1); }
};

} // namespace

SG_COMPONENT(DualAveraging)
