#pragma once

#include <subgrad/cpp/basics.hpp>

#include <functional>
#include <vector>

namespace general {

/// A convex function that must not be positive. It is NaN outside its domain; `gradient` may be empty.
using Excess = std::function<double(sg::In x, sg::Out gradient)>;

/// The same as functions of x / units.
std::vector<Excess> in_units(std::vector<Excess> excesses, const sg::Vector& units);

/// Infinity where the excess is undefined.
double value_of(const Excess& excess, sg::In x);

/// Its positive part, relative to the size of its terms at x. Where those vanish, `units` are typical magnitudes of the
/// variables, and `depth` is how far the excess is known to fall below 0.
double relative_excess(const Excess& excess, sg::In x, sg::In units, double depth);

/// The largest of the excesses, or infinity where one is undefined.
double largest_excess(const std::vector<Excess>& excesses, sg::In x);

/// The last feasible point on the way from `interior` to `outside`.
sg::Vector pull_inside(const std::vector<Excess>& excesses, sg::In interior, sg::In outside);

} // namespace general
