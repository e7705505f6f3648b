// Each check runs in a process of its own: this program again, with --only.
#pragma once

#include "check.hpp"

namespace cli::check {

/// The words of a command that checks this subject alone. `more_parameters` follow the subject's own.
std::vector<std::string> words_for(const Subject& subject, const std::vector<std::string>& more_parameters = {});

/// Where the time limit was reached, the finding's facts have `hung`.
Finding run_isolated(const Check& check, const Subject& subject);

} // namespace cli::check
