#include "proximal_run.hpp"

namespace {

struct Bundle : sg::Method {
    static constexpr sg::About about{
        .name = "bundle",
        .summary = "Steps to the minimum of a cutting-plane model near the best point: few evaluations, and a bound.",
        .details =
            "A proximal bundle method with aggregation, over any set. It has converged when an average of its cuts "
            "leaves room, over the distances that the run has seen, for a gain of at most tolerance * |value|, or "
            "sqrt(tolerance) / 32 * |value| once progress has ended. Rounding is allowed for. Without convexity only "
            "nearby cuts count. A convex objective over a bounded set gets a proven bound, and a Lagrangian dual a "
            "primal solution.",
        .source = "Kiwiel (1990), Proximity control in bundle methods for convex nondifferentiable minimization",
        .needs = SG_TRAIT_SUBGRADIENTS,
    };
    static constexpr std::uint64_t flags = SG_METHOD_AVERAGES_PRIMAL;

    std::optional<std::int64_t> cuts = optional_integer(
        "cuts", "[4, inf)", "The most cuts to keep. Without it, 2 n + 50, but at most 500000 / n and at least 10.");
    double& serious_steps = counter("serious_steps");

    std::unique_ptr<bundle::ProximalRun> run = nullptr;

    void setup() {
        const sg::Index n = problem().n();
        cuts = cuts.value_or(std::max<sg::Index>(10, std::min(2 * n + 50, 500'000 / n)));
        constexpr double copies = 3; // in the model, the quadratic programme and its factorisation
        host().require_memory(copies * sizeof(double) * static_cast<double>(n) * static_cast<double>(*cuts),
                              sg::concat("a bundle of ", *cuts, " cuts in ", n, " variables"));
    }
    void start(sg::In x) {
        run = std::make_unique<bundle::ProximalRun>(problem(), x, static_cast<std::size_t>(*cuts), serious_steps);
    }
    sg::Iteration iterate() { return run->iterate(); }
    void finish() {
        if (run && problem().primal_length() > 0) {
            problem().report_primal(run->primal());
        }
    }
};

} // namespace

SG_COMPONENT(Bundle)
