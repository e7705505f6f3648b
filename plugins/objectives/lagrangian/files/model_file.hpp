// Reads LP and MPS files. These readers are strict, because a bound on a misread model is worse than none. COIN-OR's
// own pass over much that is malformed, and may print, hang or crash.
#pragma once

#include "draft.hpp"
#include "text.hpp"

namespace lagrangian {

/// The LP format of CPLEX.
Draft read_lp(const Text& text);
/// MPS, free or fixed.
Draft read_mps(const Text& text);

/// The file that a parameter names. Its content decides the format.
Model read_model(sg::Host host, const char* parameter);

} // namespace lagrangian
