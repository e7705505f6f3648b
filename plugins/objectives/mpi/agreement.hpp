// How the descriptions of the shares become that of their sum.
#pragma once

#include "ranks.hpp"
#include "share.hpp"

namespace mpi_sum {

struct Description {
    sg::ObjectiveInfo info;
    bool has_parts = false;
};

/// A worker's side.
void send_description(Ranks& ranks, const Share& share);

/// Rank 0's side. Refuses a share whose variables, sense or domain differ from its own.
Description describe_sum(Ranks& ranks, const Share& share);

} // namespace mpi_sum
