#pragma once

#include "lent_matrix.hpp"
#include "summands.hpp"

namespace sg::solvers {

/// An interval for each variable that holds all feasible points: its bounds, with an infinite one replaced where a
/// single demand implies a finite one. So the shares of a budget are bounded, and can bear what is left of a slope.
std::vector<Interval> enclosure_of(const LentMatrix& matrix, const Summands& summands);

} // namespace sg::solvers
