// Which components the command line names, and which of its parameters each takes.
#pragma once

#include "check.hpp"

namespace cli::check {

struct Selected {
    Subject subject;
    std::vector<std::string> missing;  ///< "key=TYPE" for each required parameter that was not given
    std::vector<std::string> optional; ///< the same for those that have no value unless they are given one
};

/// `listings` are those of the load check. `wanted` has NAME, KIND:NAME or nothing as its text.
std::vector<Selected> select_components(const Json& listings, const Choice& wanted, const Subject& library);

} // namespace cli::check
