#pragma once

#include "dataset.hpp"

namespace data {

/// All the numbers of a table parameter, whether its file is dense or sparse. There is at least one, and all are
/// finite.
RowMatrix read_matrix(sg::Host host, const char* parameter);
/// The same for a table that has been read.
RowMatrix to_matrix(sg::Host host, const sg_table& table, const char* parameter);

} // namespace data
