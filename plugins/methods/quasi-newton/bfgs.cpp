#include "descents/quasi_newton.hpp"
#include "metrics/full_metric.hpp"
#include "restarted_method.hpp"

namespace {

struct Bfgs : quasi_newton::RestartedMethod {
    static constexpr sg::About about{
        .name = "bfgs",
        .summary = "Quasi-Newton steps with a full matrix: very accurate, for up to a few thousand variables.",
        .details =
            "Self-scaling BFGS with a weak Wolfe line search, over any set, from subgradients or from values alone. "
            "When the search fails or progress ends, it restarts beside the best point. It has converged when an "
            "average of nearby subgradients leaves no room for a better value; the manual's page on the default "
            "method has the rules. Values alone end as stalled. A convex objective over a bounded set also gets a "
            "proven bound.",
        .source = "Lewis and Overton (2013), Nonsmooth optimization via quasi-Newton methods",
    };

    void setup() {
        const double iterations = admit_full_matrix();
        const sg::Index n = problem().n();
        use(std::make_unique<quasi_newton::QuasiNewton>(std::make_unique<quasi_newton::FullMetric>(host(), n, n)),
            iterations);
    }
};

} // namespace

SG_COMPONENT(Bfgs)
