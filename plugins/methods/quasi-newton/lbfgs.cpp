#include "descents/quasi_newton.hpp"
#include "driven_method.hpp"
#include "metrics/limited_metric.hpp"

namespace {

struct Lbfgs : vm::DrivenMethod {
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
        constexpr sg::Index other_vectors = 40;
        const sg::Index n = problem().n();
        const sg::Index room = std::min(n, directions.value_or(std::max(pairs, 4'000'000 / n)));
        host().require_memory(vm::Factor::bytes(n, std::max(room, pairs) + other_vectors / 2),
                              sg::concat("lbfgs for ", n, " variables"));
        drive(std::make_unique<vm::QuasiNewton>(std::make_unique<vm::LimitedMetric>(host(), room, pairs)),
              std::clamp(3e7 / static_cast<double>(n), 60.0, 20'000.0));
    }
};

} // namespace

SG_COMPONENT(Lbfgs)
