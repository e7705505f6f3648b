#pragma once

#include <subgrad/cpp/basics.hpp>

#include <functional>
#include <vector>

namespace general {

/// A convex function that must not be positive. It is NaN outside its domain; `gradient` may be empty.
using Excess = std::function<double(sg::In x, sg::Out gradient)>;

/// Infinity where the excess is undefined.
double value_of(const Excess& excess, sg::In x);

/// The largest of the excesses, or infinity where one is undefined.
double largest_excess(const std::vector<Excess>& excesses, sg::In x);

/// The last feasible point on the way from `interior` to `outside`.
sg::Vector pull_inside(const std::vector<Excess>& excesses, sg::In interior, sg::In outside);

} // namespace general
