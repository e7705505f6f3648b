// A share's parts as one message. Their primal entries stay behind.
#pragma once

#include <subgrad/cpp/parts.hpp>

namespace mpi_sum {

std::vector<double> pack(const sg::Parts& parts);
sg::Parts unpack(sg::ConstMap numbers);

} // namespace mpi_sum
