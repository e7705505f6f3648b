#include "common/cuts/aggregate_method.hpp"
#include "parts/parts_run.hpp"
#include "proximal_run.hpp"

#include <subgrad/toolkit/sum/modelled_parts.hpp>

namespace {

struct Bundle : bundle::AggregateMethod<Bundle, bundle::Run> {
    static constexpr sg::About about{
        .name = "bundle",
        .summary = "Steps to the minimum of a cutting-plane model near the best point: few evaluations, and a bound.",
        .details =
            "A proximal bundle method with aggregation, over any set. It has converged when an average of its cuts "
            "leaves no room for a better value. Without convexity only nearby cuts count. A convex objective over a "
            "bounded set gets a proven bound, and a Lagrangian dual a primal solution. Where a convex objective offers "
            "its parts, each gets a model, which saves evaluations and can prove a bound without a bounded set.",
        .source = "Kiwiel (1990), Proximity control in bundle methods for convex nondifferentiable minimization",
        .needs = SG_TRAIT_SUBGRADIENTS,
    };

    std::optional<std::int64_t> cuts =
        optional_integer("cuts", "[4, inf)",
                         "The most cuts to keep, or with parts the most idle ones of each. Without it, 2 n + 50, but "
                         "at most 500000 / n and at least 10.");
    bool parts = boolean("parts", true, "Whether to keep a model of each part of an objective that offers them.");
    double& serious_steps = counter("serious_steps");

    void setup() {
        // A minimiser takes up to n + 1 cuts, and as many again are on their way in or out. The limit on all their
        // entries keeps an iteration to milliseconds.
        constexpr sg::Index spare_cuts = 50;
        constexpr sg::Index most_entries = 500'000;
        constexpr sg::Index fewest_cuts = 10;
        const sg::Index n = problem().n();
        cuts = cuts.value_or(std::max(fewest_cuts, std::min(2 * n + spare_cuts, most_entries / n)));
        constexpr double copies = 3; // in the model, the quadratic programme and its factorisation
        host().require_memory(copies * sizeof(double) * static_cast<double>(n) * static_cast<double>(*cuts),
                              sg::concat("a bundle of ", *cuts, " cuts in ", n, " variables"));
    }
    std::unique_ptr<bundle::Run> make_run(sg::In x, double incumbent) {
        if (const auto reader = parts ? sg::sum::modelled_parts(problem()) : std::nullopt) {
            return std::make_unique<bundle::PartsRun>(*this, *reader, x, incumbent, *cuts, serious_steps);
        }
        return std::make_unique<bundle::ProximalRun>(*this, x, incumbent, static_cast<std::size_t>(*cuts),
                                                     serious_steps);
    }
};

} // namespace

SG_COMPONENT(Bundle)
