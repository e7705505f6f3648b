// The life of every rank but 0.
#pragma once

#include "ranks.hpp"

namespace mpi_sum {

/// Creates this rank's share and evaluates it until the run ends. Any failure goes to rank 0, which reports it.
void work(Ranks& ranks, sg::Host host, const std::string& pattern);

} // namespace mpi_sum
