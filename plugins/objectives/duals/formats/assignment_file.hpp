// Generalised assignment problems in the format of OR-Library.
#pragma once

#include <subgrad/subgrad.h>

#include <cstdint>
#include <vector>

namespace duals {

struct AssignmentProblem {
    std::int64_t agents = 0;
    std::int64_t jobs = 0;
    std::vector<double> costs; ///< agent by agent
    std::vector<double> needs; ///< in the same order, and never negative
    std::vector<double> capacities;
};

/// A file holds one problem, or a count and then that many. Throws sg::InvalidInput.
std::vector<AssignmentProblem> read_assignments(const sg_input& input);

} // namespace duals
