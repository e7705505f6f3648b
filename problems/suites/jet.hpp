// A number that carries its gradient, so that one formula gives a small function's value and its subgradient.
#pragma once

#include "suite.hpp"

#include <array>

namespace suites {

using std::abs;
using std::cos;
using std::exp;
using std::hypot;
using std::sin;

template <int N> struct Jet {
    double value = 0;
    std::array<double, N> slopes{};

    Jet(double constant = 0) : value(constant) {}

    friend Jet operator+(const Jet& a, const Jet& b) { return compose(a.value + b.value, 1, a, 1, b); }
    friend Jet operator-(const Jet& a, const Jet& b) { return compose(a.value - b.value, 1, a, -1, b); }
    friend Jet operator-(const Jet& a) { return compose(-a.value, -1, a); }
    friend Jet operator*(double factor, const Jet& a) { return compose(factor * a.value, factor, a); }
    friend Jet operator*(const Jet& a, const Jet& b) { return compose(a.value * b.value, b.value, a, a.value, b); }
    friend Jet operator/(const Jet& a, const Jet& b) {
        const double ratio = a.value / b.value;
        return compose(ratio, 1 / b.value, a, -ratio / b.value, b);
    }

    friend Jet abs(const Jet& a) { return compose(std::abs(a.value), sign(a.value), a); }
    friend Jet sin(const Jet& a) { return compose(std::sin(a.value), std::cos(a.value), a); }
    friend Jet cos(const Jet& a) { return compose(std::cos(a.value), -std::sin(a.value), a); }
    friend Jet exp(const Jet& a) {
        const double power = std::exp(a.value);
        return compose(power, power, a);
    }
    friend Jet hypot(const Jet& a, const Jet& b) {
        const double length = std::hypot(a.value, b.value);
        return length == 0 ? Jet(0) : compose(length, a.value / length, a, b.value / length, b);
    }

    /// The chain rule, from a function's value and its derivative by each argument.
    static Jet compose(double outer, double by_a, const Jet& a) {
        Jet result(outer);
        for (int i = 0; i < N; ++i) {
            result.slopes[i] = by_a * a.slopes[i];
        }
        return result;
    }
    static Jet compose(double outer, double by_a, const Jet& a, double by_b, const Jet& b) {
        Jet result(outer);
        for (int i = 0; i < N; ++i) {
            result.slopes[i] = by_a * a.slopes[i] + by_b * b.slopes[i];
        }
        return result;
    }
};

inline double value_of(double number) {
    return number;
}
template <int N> double value_of(const Jet<N>& number) {
    return number.value;
}

/// The first of the greatest pieces, or a NaN if any piece is one.
template <class Number, class... Others> Number largest(Number best, const Others&... others) {
    const auto consider = [&](const Number& piece) {
        if (value_of(piece) > value_of(best) || std::isnan(value_of(piece))) {
            best = piece;
        }
    };
    (consider(others), ...);
    return best;
}

template <int N> std::array<double, N> plain(sg::In x) {
    std::array<double, N> numbers{};
    std::copy_n(x.data(), N, numbers.begin());
    return numbers;
}

/// The value of `formula` at x, and its slopes unless g is empty.
template <int N, class Formula> double differentiate(sg::In x, sg::Out g, Formula formula) {
    if (g.size() == 0) {
        return finite_or_infinity(formula(plain<N>(x)));
    }
    std::array<Jet<N>, N> variables;
    for (int i = 0; i < N; ++i) {
        variables[i].value = x[i];
        variables[i].slopes[i] = 1;
    }
    const Jet<N> result = formula(variables);
    std::copy_n(result.slopes.begin(), N, g.data());
    return finite_or_infinity(result.value);
}

/// A function of N variables that defines `static auto f(const auto& x)`, for arrays of doubles and of jets alike.
template <class Function, int N> struct Small : sg::Objective {
    static double evaluate(sg::In x, sg::Out g) {
        return differentiate<N>(x, g, [](const auto& variables) { return Function::f(variables); });
    }
};

} // namespace suites
