#pragma once

#include <subgrad/cpp/problem.hpp>

namespace first_order {

/// Whether the set blocks all descent along the subgradient g at x. That a step came back to x does not show this:
/// the step may have been lost in rounding, or an inexact projection may have been content with x.
bool is_blocked(sg::Problem problem, sg::In x, double value, sg::In g);

} // namespace first_order
