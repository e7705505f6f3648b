// The arithmetic that formulas reduce to. A result outside an operation's domain is NaN.
#pragma once

#include <subgrad/cpp/basics.hpp>

#include <algorithm>
#include <cmath>

namespace formula {

enum class Operation : std::uint8_t {
    constant,
    variable,
    column, ///< a number for each row
    gather, ///< a variable for each row
    sum_of_rows,
    max_of_rows,
    min_of_rows,
    add,
    subtract,
    multiply,
    divide,
    power,
    max,
    min,
    negate,
    square,
    abs,
    sqrt,
    exp,
    log,
    sin,
    cos,
    tan,
    asin,
    acos,
    atan,
    sinh,
    cosh,
    tanh
};

inline constexpr std::size_t operation_count = static_cast<std::size_t>(Operation::tanh) + 1;

constexpr bool is_leaf(Operation operation) {
    return operation <= Operation::gather;
}

constexpr bool is_reduction(Operation operation) {
    return operation >= Operation::sum_of_rows && operation <= Operation::min_of_rows;
}

constexpr bool is_binary(Operation operation) {
    return operation >= Operation::add && operation <= Operation::min;
}

/// An operation with one operand ignores `b`. A NaN in an operand always comes out.
inline double apply(Operation operation, double a, double b) {
    using enum Operation;
    switch (operation) {
    case add:
        return a + b;
    case subtract:
        return a - b;
    case multiply:
        return a * b;
    case divide:
        return b != 0 ? a / b : sg::undefined;
    case power:
        return (a != 0 || b >= 0) && !std::isunordered(a, b) ? std::pow(a, b) : sg::undefined;
    case max:
        return std::isnan(b) ? b : std::max(a, b);
    case min:
        return std::isnan(b) ? b : std::min(a, b);
    case negate:
        return -a;
    case square:
        return a * a;
    case abs:
        return std::abs(a);
    case sqrt:
        return std::sqrt(a);
    case exp:
        return std::exp(a);
    case log:
        return a > 0 ? std::log(a) : sg::undefined;
    case sin:
        return std::sin(a);
    case cos:
        return std::cos(a);
    case tan:
        return std::tan(a);
    case asin:
        return std::asin(a);
    case acos:
        return std::acos(a);
    case atan:
        return std::atan(a);
    case sinh:
        return std::sinh(a);
    case cosh:
        return std::cosh(a);
    case tanh:
        return std::tanh(a);
    default:
        return sg::undefined;
    }
}

struct Slopes {
    double a = 0;
    double b = 0;
};

/// At the edge of a domain a slope can be infinite. A very steep one points the same way and lets a method go on,
/// its tangent is wrong by less than 1e-50, and the slope of sqrt(x^2 + y^2) at the origin comes out as 0.
inline double finite_slope(double slope) {
    constexpr double steep = 1e50;
    return std::isinf(slope) ? std::copysign(steep, slope) : slope;
}

inline Slopes power_slopes(double a, double b, double result) {
    if (a == 0) {
        return {b == 0 ? 0 : finite_slope(b * std::pow(0.0, b - 1)), 0};
    }
    return {b * result / a, a > 0 ? result * std::log(a) : 0};
}

/// The partial derivatives, or at a kink an element of the subdifferential.
inline Slopes slopes(Operation operation, double a, double b, double result) {
    using enum Operation;
    switch (operation) {
    case add:
        return {1, 1};
    case subtract:
        return {1, -1};
    case multiply:
        return {b, a};
    case divide:
        return {1 / b, -result / b};
    case power:
        return power_slopes(a, b, result);
    case max:
        return a >= b ? Slopes{1, 0} : Slopes{0, 1};
    case min:
        return a <= b ? Slopes{1, 0} : Slopes{0, 1};
    case negate:
        return {-1};
    case square:
        return {2 * a};
    case abs:
        return {a == 0 ? 0 : std::copysign(1.0, a)};
    case sqrt:
        return {finite_slope(0.5 / std::abs(result))};
    case exp:
        return {result};
    case log:
        return {1 / a};
    case sin:
        return {std::cos(a)};
    case cos:
        return {-std::sin(a)};
    case tan:
        return {1 + result * result};
    case asin:
        return {finite_slope(1 / std::sqrt(1 - a * a))};
    case acos:
        return {-finite_slope(1 / std::sqrt(1 - a * a))};
    case atan:
        return {1 / (1 + a * a)};
    case sinh:
        return {std::cosh(a)};
    case cosh:
        return {std::sinh(a)};
    case tanh:
        return {1 - result * result};
    default:
        return {};
    }
}

} // namespace formula
