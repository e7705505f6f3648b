// One run as it travels to the process that carries it out, and the record that comes back.
#pragma once

#include "basics.hpp"
#include "cli/arguments/run_description.hpp"

#include <optional>

namespace cli::bench {

struct Measuring {
    std::vector<double> accuracies;
    bool is_relative = true;
    double hang_limit = 60;
};

struct Job {
    RunDescription run;
    Measuring measuring;
    std::optional<double> optimum{}; ///< in place of the objective's own; NaN for none at all
    bool keeps_points = false;
    bool is_rehearsal = false; ///< no iterations, and the record has the files read and the suggested box
};

Json job_document(const Job& job);
Job job_from(const Json& document);

/// Whether the record is of a run that was cut short by something other than its limits.
bool has_failed(const Json& record);

/// CBOR, which unlike JSON keeps infinities, and paths that are not UTF-8.
std::string pack(const Json& document);
/// Not an object where the bytes are incomplete.
Json unpack(const std::string& bytes);

/// Carries out the job on standard input, and writes its record to standard output.
int serve_job();

} // namespace cli::bench
