// The terms of the whole problem that a method sees.
#pragma once

#include <subgrad/cpp/terms.hpp>

namespace sg::terms {

struct ProblemTerms {
    std::optional<Terms> terms = {};
    const char* lacking = nullptr; ///< where there are none: the kind of the component that offers none
};

/// Stacks those of the objective, the set and the constraints. A box needs to offer none.
ProblemTerms of_problem(const Problem& problem);

} // namespace sg::terms
