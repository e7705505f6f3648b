// The ways in which a method that follows subgradients comes to an end.
#pragma once

#include "point.hpp"

#include <subgrad/cpp/method.hpp>

namespace first_order {

/// Whether the set blocks all descent along the point's subgradient. That a step came back to x does not show this:
/// the step may have been lost in rounding, or an inexact projection may have been content with x.
bool is_blocked(sg::Problem problem, const Point& point);

sg::Iteration end_at(const Point& point, sg_outcome outcome, const char* reason);
/// For a point whose subgradient is zero or blocked.
sg::Iteration end_stationary(sg::Problem problem, const Point& point);
sg::Iteration end_at_edge_of_domain(const Point& point);

} // namespace first_order
