// The options that describe a run. Each is also a key of a problem file.
#pragma once

#include "cli/commands/command.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <string_view>

namespace cli {

constexpr const char* component_placeholder = "NAME [key=value ...]";

/// Each chooses a component of the kind that it names.
constexpr auto component_options = std::to_array<Option>({
    {"method", Takes::component, component_placeholder, "The method: auto, or subgradient when a step is given."},
    {"step", Takes::component, component_placeholder, "The step rule."},
    {"set", Takes::component, component_placeholder, "The feasible set."},
    {"projection", Takes::component, component_placeholder, "How a step returns to the set."},
    {"observer", Takes::component, component_placeholder, "Watch the run. May be repeated."},
});

constexpr Option seed_option{"seed", Takes::value, "N", "The same seed gives the same result."};
constexpr Option threads_option{"threads", Takes::value, "N", "Use at most this many threads."};

/// Each is the engine's option of the same name.
constexpr auto setting_options = std::to_array<Option>({
    {"start", Takes::file, "POINT", "Numbers with commas, one number for all, or a file."},
    {"max-iterations", Takes::value, "N", "Stop after this many iterations."},
    {"max-evaluations", Takes::value, "N", "Stop after this many evaluations."},
    {"time-limit", Takes::value, "SECONDS", "Stop after this long."},
    {"target", Takes::value, "VALUE", "Stop at the first value at least this good."},
    {"tolerance", Takes::value, "RELATIVE", "The accuracy to aim for (default 1e-9)."},
    seed_option,
    threads_option,
});

/// Each is short for `--observer NAME file=FILE`.
constexpr auto output_options = std::to_array<Option>({
    {"solution", Takes::file, "FILE", "Write the best point as CSV, which --start can read."},
    {"primal", Takes::file, "FILE", "Write the averaged primal solution of a Lagrangian dual as CSV."},
    {"trace", Takes::file, "FILE.csv", "Write a row for each iteration."},
    {"report", Takes::file, "FILE.html", "Write a page that shows the answer and how the run reached it."},
});

inline bool is_among(std::string_view name, std::span<const Option> options) {
    return std::any_of(options.begin(), options.end(), [&](const Option& option) { return option.name == name; });
}

inline std::vector<Option> run_options() {
    std::vector<Option> options(component_options.begin(), component_options.end());
    options.insert(options.end(), setting_options.begin(), setting_options.end());
    options.insert(options.end(), output_options.begin(), output_options.end());
    options.insert(options.end(), {quiet_option, plugin_path_option});
    return options;
}

} // namespace cli
