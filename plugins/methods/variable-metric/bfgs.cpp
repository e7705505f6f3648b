#include "dense_metric.hpp"
#include "quasi_newton.hpp"

namespace {

struct Bfgs : sg::Method {
    static constexpr sg::About about{
        .name = "bfgs",
        .summary = "Quasi-Newton steps with a full matrix: very accurate, for up to a few thousand variables.",
        .details =
            "BFGS with a weak Wolfe line search, over any set, from subgradients or from values alone. When the "
            "search fails or a window of iterations gains less than tolerance * |value|, it restarts beside the "
            "best point. It has converged when a convex combination of nearby subgradients leaves room, over the "
            "distances that the run has seen, for a gain of at most tolerance * |value| on a convex objective, or "
            "sqrt(tolerance) / 32 * |value| once a restart has gained nothing. Rounding is allowed for. Values "
            "alone end as stalled. A convex objective over a bounded set also gets a proven bound.",
        .source = "Lewis and Overton (2013), Nonsmooth optimization via quasi-Newton methods",
    };
    std::int64_t patience =
        integer("patience", 3, "[0, inf)", "The run has stalled after this many restarts in a row that gain nothing.");

    std::unique_ptr<vm::Metric> metric = nullptr;
    std::unique_ptr<vm::QuasiNewton> run = nullptr;

    void setup() {
        const sg::Index n = problem().n();
        host().require_memory(vm::DenseMetric::bytes(n), sg::concat("the matrix for ", n, " variables"));
        metric = std::make_unique<vm::DenseMetric>(n);
    }
    void start(sg::In x) { run = std::make_unique<vm::QuasiNewton>(*this, *metric, patience, x); }
    sg::Iteration iterate() { return run->iterate(); }
};

} // namespace

SG_COMPONENT(Bfgs)
