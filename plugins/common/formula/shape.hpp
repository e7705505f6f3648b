// What can be proven of an expression's curvature, by the composition rules of disciplined convex programming
// (Grant, Boyd and Ye, 2006). `optimal` and every bound rest on these rules, so each errs towards "not known".
#pragma once

#include "common/formula/interval.hpp"

#include <optional>

namespace formula {

/// For an expression with rows, it holds in each of them.
struct Shape {
    bool convex = false;
    bool concave = false;
    /// Its square root is convex, as that of a sum of squares is.
    bool has_convex_root = false;
    /// Its logarithm is convex, as that of a sum of exponentials is.
    bool has_convex_log = false;
    /// It depends on no variable.
    bool is_known = false;
    Interval range = {};
    /// Its value, where it is known and has no rows.
    std::optional<double> constant = {};

    [[nodiscard]] bool affine() const { return convex && concave; }
};

Shape constant_shape(double value);
Shape known_shape(Interval range);
Shape variable_shape(Interval range = {});
/// At least one operand depends on a variable.
Shape shape_of(Operation operation, const Shape& a, const Shape& b);
Shape reduced_shape(Operation reduction, const Shape& a, double rows);

} // namespace formula
