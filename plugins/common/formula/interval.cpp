#include "common/formula/interval.hpp"

namespace formula {
namespace {

Interval between(double a, double b) {
    return {std::min(a, b), std::max(a, b)};
}

Interval magnitude_range(Interval a) {
    return {std::max({a.lower, -a.upper, 0.0}), std::max(-a.lower, a.upper)};
}

Interval product_range(Interval a, Interval b) {
    // An infinite end is never reached, so zero times it is zero.
    const auto times = [](double x, double y) { return x == 0 || y == 0 ? 0 : x * y; };
    const auto [least, most] = std::minmax(
        {times(a.lower, b.lower), times(a.lower, b.upper), times(a.upper, b.lower), times(a.upper, b.upper)});
    return {least, most};
}

Interval power_range(Interval base, Interval exponents) {
    if (exponents.lower != exponents.upper) {
        return base.nonnegative() ? Interval{.lower = 0} : Interval{};
    }
    const double exponent = exponents.lower;
    const bool is_whole = exponent == std::floor(exponent);
    const Interval size = magnitude_range(base);
    const Interval power = between(std::pow(std::abs(size.lower), exponent), std::pow(std::abs(size.upper), exponent));
    if (!is_whole || std::fmod(exponent, 2) == 0 || base.nonnegative()) {
        return power;
    }
    return {-power.upper, base.nonpositive() ? -power.lower : power.upper};
}

Interval increasing_range(Operation operation, Interval a) {
    return {apply(operation, a.lower, a.lower), apply(operation, a.upper, a.upper)};
}

/// An end is NaN where it leaves the operation's domain.
Interval unchecked_range(Operation operation, Interval a, Interval b) {
    using enum Operation;
    switch (operation) {
    case add:
    case max:
    case min:
        return {apply(operation, a.lower, b.lower), apply(operation, a.upper, b.upper)};
    case subtract:
        return {a.lower - b.upper, a.upper - b.lower};
    case multiply:
        return product_range(a, b);
    case divide:
        return product_range(a, power_range(b, {-1, -1}));
    case power:
        return power_range(a, b);
    case negate:
        return {-a.upper, -a.lower};
    case square:
    case abs:
    case cosh:
        return increasing_range(operation, magnitude_range(a));
    case sqrt:
        return increasing_range(operation, {std::max(a.lower, 0.0), a.upper});
    case exp:
    case log:
    case atan:
    case sinh:
    case tanh:
        return increasing_range(operation, a);
    case sin:
    case cos:
        return {-1, 1};
    default:
        return {};
    }
}

} // namespace

Interval range_of(Operation operation, Interval a, Interval b) {
    const Interval range = unchecked_range(operation, a, b);
    return {std::isnan(range.lower) ? -sg::infinity : range.lower,
            std::isnan(range.upper) ? sg::infinity : range.upper};
}

} // namespace formula
