// Checks run in child processes: this program again, with --only.
#pragma once

#include "selection.hpp"

namespace cli::check {

/// The value of --only that stands for all checks of a component.
constexpr std::string_view all_in_one = "all";

Entry run_isolated(const Check& check, const Subject& subject);

/// Runs the checks that apply to a component. Those that cannot run for want of a parameter or an instance are skipped.
std::vector<Entry> examine(const Selected& selected, Entry (*run)(const Check&, const Subject&));

/// Starting a process costs more than most checks, so one child tries them all first. Unless that goes quickly and
/// without a finding, each check gets a child of its own.
std::vector<Entry> examine_isolated(const Selected& selected);

} // namespace cli::check
