// What can be proven of an expression's curvature, by the composition rules of disciplined convex programming
// (Grant, Boyd and Ye, 2006). `optimal` and every bound rest on these rules, so each errs towards "not known".
#pragma once

#include "common/formula/operations.hpp"

#include <optional>

namespace formula {

struct Shape {
    bool convex = false;
    bool concave = false;
    bool nonnegative = false;
    bool nonpositive = false;
    /// Its square root is convex, as that of a sum of squares is.
    bool has_convex_root = false;
    /// Its logarithm is convex, as that of a sum of exponentials is.
    bool has_convex_log = false;
    std::optional<double> constant = {};

    [[nodiscard]] bool affine() const { return convex && concave; }
};

Shape constant_shape(double value);
Shape shape_of(Operation operation, const Shape& a, const Shape& b);

} // namespace formula
