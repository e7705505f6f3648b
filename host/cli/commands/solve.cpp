#include "cli/arguments/run_arguments.hpp"
#include "cli/arguments/run_options.hpp"
#include "cli/support/watchdog.hpp"

#include <fmt/format.h>

namespace cli {
namespace {

std::string counted(int64_t count, std::string_view thing) {
    return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

std::string effort_summary(const sg_result& result) {
    std::string effort = fmt::format("Effort: {}, {}, {:.3f} s", counted(result.iterations, "iteration"),
                                     counted(result.evaluations, "evaluation"), result.seconds);
    if (*result.method != '\0') {
        effort += fmt::format("; method {}", result.method);
    }
    for (int64_t index = 0; index < result.counter_count; ++index) {
        effort += fmt::format(", {}={:.10g}", result.counter_names[index], result.counter_values[index]);
    }
    return format_paragraph(effort);
}

std::string primal_summary(const sg_result& result) {
    if (result.primal == nullptr) {
        return {};
    }
    return format_paragraph(
        fmt::format("Averaged primal solution: cost {:.10g}, violating a relaxed constraint by at most {:.2g}.",
                    result.primal->cost, result.primal->infeasibility));
}

std::string solve_summary(const sg_result& result) {
    if (result.x == nullptr) {
        return status_summary(result);
    }
    return fmt::format("{}{}{}\n{}{}\n{}", status_summary(result), value_summary(result), primal_summary(result),
                       variables_summary(result, "--solution FILE or --json"), constraints_summary(result),
                       effort_summary(result));
}

int run_solve(const Arguments& arguments) {
    RunDescription description = describe_run(arguments);
    description.settings.push_back({"command", {}, arguments.command_line});
    return carry_out(description, sg_run_solve, {arguments.has("json"), solve_document, solve_summary});
}

} // namespace

Command solve_command() {
    return {
        .name = "solve",
        .summary = "Find the best value of an objective.",
        .usages = {"OBJECTIVE [key=value ...] [options]", "FILE.toml [key=value ...] [options]"},
        .options = run_options(),
        .examples = {{"solve lad data=plant.csv response=loss", "Fit a model, with no method or step size to choose"},
                     {"solve fermat-weber data=sites.csv --set ball center=-40,-10 radius=2", "Stay inside a set"},
                     {"solve fermat-weber data=sites.csv --step nonmonotone zeta=2 --trace run.csv",
                      "Try a step rule and keep its iterations"},
                     {"solve problem.toml --time-limit 60 --solution best.csv", "Run a problem file for a minute"},
                     {"solve problem.toml --start best.csv --json", "Carry on from there, for a script"}},
        .run = run_solve,
    };
}

} // namespace cli
