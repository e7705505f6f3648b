#pragma once

#include "summand.hpp"

#include <span>

namespace sg::sum {

/// Gives the names of the sum's variables, and sets each summand's `places`. The first summand's variables come first.
/// Those of each further one match by name, with x[3] the same as x3, or by position where one side has only the
/// default names x1, x2, ... and the counts agree. Any that are left over are added, with a note.
std::vector<std::string> match_variables(std::span<Summand> summands, Host host);

} // namespace sg::sum
