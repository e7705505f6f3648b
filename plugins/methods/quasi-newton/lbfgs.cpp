#include "descents/quasi_newton.hpp"
#include "metrics/limited_metric.hpp"
#include "restarted_method.hpp"

namespace {

struct Lbfgs : quasi_newton::RestartedMethod {
    static constexpr sg::About about{
        .name = "lbfgs",
        .summary = "Quasi-Newton steps in limited memory, for up to millions of variables.",
        .details = "It is bfgs until the subgradients span more than `directions` dimensions, and then keeps only the "
                   "latest `pairs` steps. Where many kinks meet it is less accurate than bfgs. It restarts and stops "
                   "as bfgs does.",
        .source = "Nocedal (1980), Updating quasi-Newton matrices with limited storage",
    };
    std::int64_t pairs = integer("pairs", 20, "[1, 10000]", "How many steps the metric remembers.");
    std::optional<std::int64_t> directions = optional_integer(
        "directions", "[1, inf)", "The dimensions held in full. By default as many as fit in 64 MB, or else `pairs`.");

    void setup() {
        // 64 MB for the full metric.
        constexpr sg::Index affordable_entries = 4'000'000;
        // Those of the line search, the scales and the cuts.
        constexpr sg::Index other_vectors = 40;
        // The budget of iterations is some seconds' worth of passes over x, within these limits.
        constexpr double affordable_coordinates = 3e7;
        constexpr double least_budget = 60;
        constexpr double most_budget = 20'000;
        const sg::Index n = problem().n();
        const sg::Index room = std::min(n, directions.value_or(std::max(pairs, affordable_entries / n)));
        host().require_memory(quasi_newton::Factor::bytes(n, std::max(room, pairs) + other_vectors / 2),
                              sg::concat("lbfgs for ", n, " variables"));
        use(std::make_unique<quasi_newton::QuasiNewton>(
                std::make_unique<quasi_newton::LimitedMetric>(host(), room, pairs)),
            std::clamp(affordable_coordinates / static_cast<double>(n), least_budget, most_budget));
    }
};

} // namespace

SG_COMPONENT(Lbfgs)
