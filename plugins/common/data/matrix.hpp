#pragma once

#include "dataset.hpp"

namespace data {

/// All the numbers of a table parameter, whether its file is dense or sparse. There is at least one, and all are
/// finite.
RowMatrix read_matrix(sg::Host host, const char* parameter);

} // namespace data
