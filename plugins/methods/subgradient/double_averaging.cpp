#include "helpers/dual_sum.hpp"

namespace {

struct DoubleAveraging : first_order::DualSum {
    using DualSum::DualSum;
    static constexpr sg::About about{
        .name = "double-averaging",
        .summary = "Dual averaging whose points are averaged too, so that the iterates themselves converge.",
        .details = "y = P(x_0 - size/sqrt(k) (g_0 + ... + g_(k-1))) with the exact projection P, and x_k = (k x_(k-1) "
                   "+ y)/(k + 1). The method has converged at a best point where the subgradient is zero, or where x "
                   "rests and the set leaves no descent along the subgradient beyond the tolerance.",
        .source = "Nesterov and Shikhman (2015), Quasi-monotone subgradient methods for nonsmooth convex minimization; "
                  "DASG in section 5 of Konnov, A non-monotone conjugate subgradient type method for minimization of "
                  "convex functions",
        .needs = SG_TRAIT_SUBGRADIENTS | SG_TRAIT_PROJECTION,
    };

    sg::Iteration iterate() { return advance(1 / (iteration() + 1)); }
};

} // namespace

SG_COMPONENT(DoubleAveraging)
