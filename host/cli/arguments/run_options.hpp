// The options that describe a run. Each is also a key of a problem file.
#pragma once

#include "cli/commands/command.hpp"
#include "common/run_settings.hpp"

#include <subgrad/sum.h>

#include <algorithm>
#include <array>
#include <span>
#include <string_view>

namespace cli {

constexpr const char* component_placeholder = "NAME [key=value ...]";

/// Each chooses a component of the kind that it names, or a summand.
constexpr auto component_options = std::to_array<Option>({
    {SG_PLUS, Takes::component, component_placeholder, "Add another objective. May be repeated."},
    {"method", Takes::component, component_placeholder, "The method: auto, or subgradient when a step is given."},
    {"step", Takes::component, component_placeholder, "The step rule."},
    {"set", Takes::component, component_placeholder, "The feasible set."},
    {"constraint", Takes::component, component_placeholder, "Constraint functions from a plugin. May be repeated."},
    {"projection", Takes::component, component_placeholder, "How a step returns to the set."},
    {"observer", Takes::component, component_placeholder, "Watch the run. May be repeated."},
});

constexpr Option component_option(std::string_view name) {
    return *std::ranges::find(component_options, name, &Option::name);
}

constexpr Option times_option = {SG_TIMES, Takes::value, "W",
                                 "The weight of the objective that --plus has just added."};

/// Short for `--constraint formula where=TEXT`.
constexpr Option subject_to_option = {"subject-to", Takes::value, "TEXT",
                                      "Constraints of any shape, such as \"x*y >= 1; x >= 0\". May be repeated."};

constexpr auto setting_options = [] {
    std::array<Option, common::run_settings.size()> options{};
    std::ranges::transform(common::run_settings, options.begin(), [](const common::RunSetting& setting) {
        return Option{setting.name, setting.type == SG_POINT ? Takes::file : Takes::value, setting.placeholder,
                      setting.help};
    });
    return options;
}();

constexpr Option setting_option(std::string_view name) {
    return *std::ranges::find(setting_options, name, &Option::name);
}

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
    options.insert(options.begin() + 1, times_option);
    options.push_back(subject_to_option);
    options.insert(options.end(), setting_options.begin(), setting_options.end());
    options.insert(options.end(), output_options.begin(), output_options.end());
    options.insert(options.end(), {quiet_option, plugin_path_option});
    return options;
}

} // namespace cli
