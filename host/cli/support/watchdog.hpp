// Carries out a run so that the user gets its best point even when a plugin crashes or will not stop.
#pragma once

#include "cli/arguments/run_description.hpp"
#include "cli/output/result_report.hpp"

namespace cli {

/// Sets the run up, does `work` on it, prints the result and gives the exit code.
int carry_out(const RunDescription& description, const sg_result* (*work)(sg_run*), const ResultFormat& format);

} // namespace cli
