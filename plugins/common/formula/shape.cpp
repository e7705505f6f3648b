#include "common/formula/shape.hpp"

namespace formula {
namespace {

Shape negated(const Shape& a) {
    return {.convex = a.concave, .concave = a.convex, .nonnegative = a.nonpositive, .nonpositive = a.nonnegative};
}

Shape sum_shape(const Shape& a, const Shape& b) {
    return {.convex = a.convex && b.convex,
            .concave = a.concave && b.concave,
            .nonnegative = a.nonnegative && b.nonnegative,
            .nonpositive = a.nonpositive && b.nonpositive,
            .has_convex_root = a.has_convex_root && b.has_convex_root,
            .has_convex_log = a.has_convex_log && b.has_convex_log};
}

Shape max_shape(const Shape& a, const Shape& b) {
    Shape shape = sum_shape(a, b);
    shape.concave = false;
    shape.nonnegative = a.nonnegative || b.nonnegative;
    return shape;
}

Shape scaled(Shape a, double factor) {
    a.constant.reset();
    return factor > 0 ? a : negated(a);
}

/// Whether a convex function that grows with |a| is convex.
bool has_convex_magnitude(const Shape& a) {
    return a.affine() || (a.convex && a.nonnegative) || (a.concave && a.nonpositive);
}

Shape power_shape(const Shape& base, double exponent) {
    const bool is_whole = exponent == std::floor(exponent);
    if (is_whole && exponent > 0 && std::fmod(exponent, 2) == 0) {
        const bool convex = has_convex_magnitude(base);
        return {.convex = convex, .nonnegative = true, .has_convex_root = convex};
    }
    // A whole exponent accepts a negative base too, and the power bends the other way there.
    if (is_whole && !base.nonnegative) {
        return {};
    }
    if (exponent >= 1) {
        const bool convex = base.affine() || (base.convex && base.nonnegative);
        return {.convex = convex, .nonnegative = true, .has_convex_root = convex && exponent >= 2};
    }
    if (exponent > 0) {
        return {.convex = base.has_convex_root && exponent >= 0.5, .concave = base.concave, .nonnegative = true};
    }
    return {.convex = base.concave, .nonnegative = true};
}

Shape exp_shape(const Shape& a) {
    return {.convex = a.convex, .nonnegative = true, .has_convex_root = a.convex, .has_convex_log = a.convex};
}

Shape product_shape(const Shape& a, const Shape& b) {
    if (a.constant || b.constant) {
        return a.constant ? scaled(b, *a.constant) : scaled(a, *b.constant);
    }
    return {.nonnegative = a.nonnegative && b.nonnegative};
}

Shape any_power_shape(const Shape& a, const Shape& b) {
    if (b.constant) {
        return power_shape(a, *b.constant);
    }
    return a.constant && *a.constant > 0 ? exp_shape(scaled(b, std::log(*a.constant))) : Shape{};
}

} // namespace

Shape constant_shape(double value) {
    return {true, true, value >= 0, value <= 0, value >= 0, value > 0, value};
}

Shape shape_of(Operation operation, const Shape& a, const Shape& b) {
    using enum Operation;
    switch (operation) {
    case add:
        return sum_shape(a, b);
    case subtract:
        return sum_shape(a, b.constant ? constant_shape(-*b.constant) : negated(b));
    case multiply:
        return product_shape(a, b);
    case divide:
        return b.constant ? scaled(a, *b.constant) : product_shape(a, power_shape(b, -1));
    case power:
        return any_power_shape(a, b);
    case max:
        return max_shape(a, b);
    case min:
        return negated(max_shape(negated(a), negated(b)));
    case negate:
        return negated(a);
    case square:
        return power_shape(a, 2);
    case abs:
    case cosh:
        return {.convex = has_convex_magnitude(a), .nonnegative = true};
    case sqrt:
        return power_shape(a, 0.5);
    case exp:
        return exp_shape(a);
    case log:
        return {.convex = a.has_convex_log, .concave = a.concave};
    default:
        return {};
    }
}

} // namespace formula
