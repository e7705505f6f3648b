// The terms of convex formulas that consist of affine pieces, abs, max, min, squares and norms. Any other formula has
// none, nor has one whose matrix would not fit in `memory` bytes.
#pragma once

#include "common/formula/compile.hpp"

#include <subgrad/cpp/terms.hpp>

namespace formula {

/// Those of `sign` times the formula, which is 1, or -1 where it is maximised.
std::optional<sg::Terms> terms_of(const Compiled& objective, double sign, std::int64_t memory);

/// Those of the set where all the constraints hold, with a function row for each in turn.
std::optional<sg::Terms> terms_of(std::span<const Constraint> constraints, sg::Index dimension, std::int64_t memory);

} // namespace formula
