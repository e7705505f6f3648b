#include "cli/arguments/run_arguments.hpp"
#include "cli/arguments/run_options.hpp"
#include "cli/support/watchdog.hpp"

namespace cli {
namespace {

Json eval_document(const sg_result& result) {
    Json document = point_document(result);
    document["subgradient"] = json_numbers(result.subgradient, result.n);
    return document;
}

std::string eval_summary(const sg_result& result) {
    if (result.outcome != SG_EVALUATED) {
        return status_summary(result);
    }
    return value_summary(result) + (result.subgradient == nullptr ? "The objective gives no subgradients.\n\n" : "\n") +
           variables_summary(result, "--json") + constraints_summary(result);
}

int run_eval(const Arguments& arguments) {
    RunDescription description = describe_run(arguments);
    // A problem file's set would move the point, and its outputs would replace those of a real run.
    std::erase_if(description.choices,
                  [](const Choice& choice) { return !is_of_objective(choice) && choice.kind != SG_KIND_CONSTRAINT; });
    std::erase_if(description.settings, [](const Argument& setting) {
        return setting.name != "start" && setting.name != setting_option("seed").name &&
               setting.name != setting_option("threads").name;
    });
    for (const std::string& point : arguments.values("at")) {
        common::put(description.settings, {"start", {"--at", ""}, point});
    }
    return carry_out(description, sg_run_evaluate, {arguments.has("json"), eval_document, eval_summary});
}

} // namespace

Command eval_command() {
    return {
        .name = "eval",
        .summary = "Give an objective's value and a subgradient at one point.",
        .usages = {"OBJECTIVE [key=value ...] [--at POINT] [options]",
                   "FILE.toml [key=value ...] [--at POINT] [options]"},
        .options = {{"at", Takes::file, "POINT",
                     "Numbers with commas, one number for all, or a file. The default is the start."},
                    component_option(SG_PLUS),
                    times_option,
                    component_option(SG_KIND_CONSTRAINT),
                    subject_to_option,
                    setting_option("seed"),
                    setting_option("threads"),
                    quiet_option,
                    plugin_path_option},
        .examples = {{"eval fermat-weber data=sites.csv --at -47,-15", "Evaluate at a point"},
                     {"eval problem.toml --at best.csv --json", "Check a solution file"}},
        .run = run_eval,
    };
}

} // namespace cli
