// How the descriptions of the shares become that of their sum.
#pragma once

#include "ranks.hpp"

#include <subgrad/cpp/objective.hpp>

namespace mpi_sum {

/// A worker's side.
void send_description(Ranks& ranks, const sg::ObjectiveInfo& own);

/// Rank 0's side. Refuses a share whose variables, sense or domain differ from its own.
sg::ObjectiveInfo describe_sum(Ranks& ranks, const sg::ObjectiveInfo& own);

} // namespace mpi_sum
