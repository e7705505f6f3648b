#include "descents/quasi_newton.hpp"
#include "driven_method.hpp"
#include "metrics/full_metric.hpp"

namespace {

struct Bfgs : vm::DrivenMethod {
    static constexpr sg::About about{
        .name = "bfgs",
        .summary = "Quasi-Newton steps with a full matrix: very accurate, for up to a few thousand variables.",
        .details =
            "Self-scaling BFGS with a weak Wolfe line search, over any set, from subgradients or from values alone. "
            "When the search fails or a window of iterations gains less than tolerance * |value|, it restarts beside "
            "the best point. It has converged when a convex combination of nearby subgradients leaves room, over the "
            "distances that the run has seen, for a gain of at most 1e-6 * |value| (but between 1 and 1000 times the "
            "tolerance) on a convex objective, "
            "or cbrt(tolerance) * |value| once a restart has gained nothing. A value that has vanished is measured "
            "against the whole descent. Values alone end as stalled. A convex objective over a bounded set also gets "
            "a proven bound.",
        .source = "Lewis and Overton (2013), Nonsmooth optimization via quasi-Newton methods",
    };

    void setup() {
        const double iterations = admit_full_matrix();
        const sg::Index n = problem().n();
        drive(std::make_unique<vm::QuasiNewton>(std::make_unique<vm::FullMetric>(host(), n, n)), iterations);
    }
};

} // namespace

SG_COMPONENT(Bfgs)
