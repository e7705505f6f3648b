#include "common/formula/shape.hpp"

namespace formula {
namespace {

Shape negated(const Shape& a) {
    const Interval range = {-a.range.upper, -a.range.lower};
    return a.is_known ? known_shape(range) : Shape{.convex = a.concave, .concave = a.convex, .range = range};
}

Shape sum_shape(const Shape& a, const Shape& b) {
    return {.convex = a.convex && b.convex,
            .concave = a.concave && b.concave,
            .has_convex_root = a.has_convex_root && b.has_convex_root,
            .has_convex_log = a.has_convex_log && b.has_convex_log};
}

Shape max_shape(const Shape& a, const Shape& b) {
    Shape shape = sum_shape(a, b);
    shape.concave = false;
    return shape;
}

/// Only the signs of the factors matter.
Shape scaled(const Shape& a, Interval factors) {
    if (factors.nonnegative() || factors.nonpositive()) {
        return factors.nonnegative() ? a : negated(a);
    }
    return {.convex = a.affine(), .concave = a.affine()};
}

/// Whether a convex function that grows with |a| is convex.
bool has_convex_magnitude(const Shape& a) {
    return a.affine() || (a.convex && a.range.nonnegative()) || (a.concave && a.range.nonpositive());
}

Shape power_shape(const Shape& base, double exponent) {
    const bool is_whole = exponent == std::floor(exponent);
    const bool is_even = is_whole && std::fmod(exponent, 2) == 0;
    if (is_even && exponent > 0) {
        const bool convex = has_convex_magnitude(base);
        return {.convex = convex, .has_convex_root = convex};
    }
    // A whole exponent accepts a negative base too, where the power is the mirror image of that of a positive one.
    if (is_whole && !base.range.nonnegative()) {
        const Shape mirrored = base.range.nonpositive() ? power_shape(negated(base), exponent) : Shape{};
        return is_even ? mirrored : negated(mirrored);
    }
    if (exponent >= 1) {
        const bool convex = base.affine() || (base.convex && base.range.nonnegative());
        return {.convex = convex, .has_convex_root = convex && exponent >= 2};
    }
    if (exponent > 0) {
        return {.convex = base.has_convex_root && exponent >= 0.5, .concave = base.concave};
    }
    return {.convex = base.concave};
}

Shape exp_shape(const Shape& a) {
    return {.convex = a.convex, .has_convex_root = a.convex, .has_convex_log = a.convex};
}

Shape product_shape(const Shape& a, const Shape& b) {
    if (a.is_known || b.is_known) {
        return a.is_known ? scaled(b, a.range) : scaled(a, b.range);
    }
    return {};
}

Shape any_power_shape(const Shape& a, const Shape& b) {
    if (b.is_known && b.range.lower == b.range.upper) {
        return power_shape(a, b.range.lower);
    }
    if (b.is_known) {
        return {.convex = b.range.lower >= 1 && a.convex && a.range.nonnegative()};
    }
    return a.is_known && a.range.lower > 0 ? exp_shape(scaled(b, range_of(Operation::log, a.range, a.range))) : Shape{};
}

/// The range of the result is left to the caller.
Shape curvature_of(Operation operation, const Shape& a, const Shape& b) {
    using enum Operation;
    switch (operation) {
    case add:
        return sum_shape(a, b);
    case subtract:
        return sum_shape(a, negated(b));
    case multiply:
        return product_shape(a, b);
    case divide:
        return b.is_known ? scaled(a, b.range) : product_shape(a, power_shape(b, -1));
    case power:
        return any_power_shape(a, b);
    case max:
        return max_shape(a, b);
    case min:
        return {.concave = a.concave && b.concave};
    case negate:
        return negated(a);
    case square:
        return power_shape(a, 2);
    case abs:
    case cosh:
        return {.convex = has_convex_magnitude(a)};
    case sqrt:
        return power_shape(a, 0.5);
    case exp:
        return exp_shape(a);
    case log:
        return {.convex = a.has_convex_log, .concave = a.concave};
    case sinh:
        return {.convex = a.convex && a.range.nonnegative(), .concave = a.concave && a.range.upper < 0};
    case atan:
    case tanh:
        return {.convex = a.convex && a.range.upper < 0, .concave = a.concave && a.range.nonnegative()};
    default:
        return {};
    }
}

} // namespace

Shape known_shape(Interval range) {
    return {.convex = true,
            .concave = true,
            .has_convex_root = range.lower >= 0,
            .has_convex_log = range.lower > 0,
            .is_known = true,
            .range = range};
}

Shape constant_shape(double value) {
    Shape shape = known_shape({value, value});
    shape.constant = value;
    return shape;
}

Shape variable_shape(Interval range) {
    return {.convex = true, .concave = true, .range = range};
}

Shape shape_of(Operation operation, const Shape& a, const Shape& b) {
    Shape shape = curvature_of(operation, a, b);
    shape.range = range_of(operation, a.range, b.range);
    return shape;
}

Shape reduced_shape(Operation reduction, const Shape& a, double rows) {
    if (reduction == Operation::sum_of_rows) {
        return shape_of(Operation::multiply, constant_shape(rows), a);
    }
    return shape_of(reduction == Operation::max_of_rows ? Operation::max : Operation::min, a, a);
}

} // namespace formula
