#pragma once

#include <subgrad/cpp/basics.hpp>

#include <functional>

namespace sg::feasibility {

/// Moves a point into the set, or gives false where it cannot.
using MoveInside = std::function<bool(Vector& x)>;
/// Writes the values of some functions, or gives false where one is undefined.
using Functions = std::function<bool(const Vector& x, Vector& values)>;

/// The Jacobian at x of functions that have these `values` there and must not be evaluated outside a set. Each column
/// is a difference to whichever side the set and the functions' domain allow, and zero where neither does.
Eigen::MatrixXd differences(const Functions& functions, const MoveInside& move_inside, In x, In values);
/// The same where the variables have known positive `sizes`, in place of their magnitudes or 1.
Eigen::MatrixXd differences(const Functions& functions, const MoveInside& move_inside, In x, In values, In sizes);

} // namespace sg::feasibility
