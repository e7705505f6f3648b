#pragma once

#include "dataset.hpp"

namespace sg::data {

/// All the numbers of a table parameter, whether its file is dense or sparse. There is at least one, and all are
/// finite.
RowMatrix read_matrix(Host host, const char* parameter);
/// The same for a table that has been read.
RowMatrix to_matrix(Host host, const sg_table& table, const char* parameter);

} // namespace sg::data
