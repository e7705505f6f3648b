#pragma once

#include "lent_matrix.hpp"
#include "summands.hpp"

namespace sg::solvers {

/// A column of time stamps or of long serial numbers is exact to its last digit. Where it also depends on other columns
/// but for those digits, what is left is a real direction that looks like rounding, and no balance of slopes to
/// rounding proves anything. This tells whether there is such a column.
bool has_hidden_direction(const LentMatrix& matrix, const Summands& summands);

} // namespace sg::solvers
