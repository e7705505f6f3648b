// What every test function shares: its standard facts, and its sources.
#pragma once

#include <subgrad/subgrad.hpp>

#include <cmath>

namespace suites {

using sg::Index;
using sg::Vector;

/// The facts of a function whose suggested box is [-5, 5] in each variable.
sg::ObjectiveInfo convex(Vector start, std::optional<double> optimum);
sg::ObjectiveInfo nonconvex(Vector start, double optimum);
/// Moves the suggested box, for a function whose minimiser lies outside the usual one.
sg::ObjectiveInfo centred(sg::ObjectiveInfo info, const Vector& centre);

Vector coordinates(std::initializer_list<double> values);
/// (odd, even, odd, ...)
Vector alternating(Index n, double odd, double even);
/// x_i = i in the first half, and -i in the second.
Vector split_ramp(Index n);

struct Scalable : sg::Objective {
    Index n = integer("n", 50, "[2, 100000000]", "The number of variables.");
};

inline double sign(double value) {
    return static_cast<double>(static_cast<int>(value > 0) - static_cast<int>(value < 0));
}

template <class Number> Number square(const Number& value) {
    return value * value;
}

/// Every function here is bounded below, so any value that is not finite is a pole or an overflow.
inline double finite_or_infinity(double value) {
    return std::isfinite(value) ? value : sg::infinity;
}

namespace sources {

inline constexpr const char* luksan_vlcek =
    "L. Lukšan, J. Vlček, Test problems for nonsmooth unconstrained and linearly constrained optimization, Technical "
    "Report 798, Institute of Computer Science, Academy of Sciences of the Czech Republic, 2000.";
inline constexpr const char* haarala =
    "M. Haarala, K. Miettinen, M. M. Mäkelä, New limited memory bundle method for large-scale nonsmooth optimization, "
    "Optimization Methods and Software 19(6), 673-692, 2004.";
inline constexpr const char* test29 =
    "L. Lukšan et al., UFO 2002: Interactive system for universal functional optimization, Technical Report 883, "
    "Institute of Computer Science, Academy of Sciences of the Czech Republic, 2002, collection TEST29; as restated "
    "in F. E. Curtis's NonOpt.";
inline constexpr const char* bagirov =
    "A. M. Bagirov, A method for minimization of quasidifferentiable functions, Optimization Methods and Software "
    "17(1), 31-60, 2002; as restated by K. Joki, A. M. Bagirov, N. Karmitsa and M. M. Mäkelä.";
inline constexpr const char* joki =
    "The difference-of-convex test set of K. Joki, A. M. Bagirov, N. Karmitsa and M. M. Mäkelä, Journal of Global "
    "Optimization 68, 501-535, 2017, extended with S. Taheri in SIAM Journal on Optimization 28(2), 1892-1919, 2018.";

} // namespace sources
} // namespace suites
