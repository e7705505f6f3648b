// What counts as evidence and as zero, with or without constraint functions.
#pragma once

#include <algorithm>

namespace sg::termination {

/// The largest gap that is strong evidence, as a share of the value's size. A gap over the whole reach overstates the
/// error by orders of magnitude.
constexpr double strong_share(double tolerance) {
    constexpr double usual = 1e-6;
    constexpr double most_tolerances = 1000;
    return std::max(tolerance, std::min(usual, most_tolerances * tolerance));
}

/// The same for weak evidence. Near a smooth minimum the gap is only the square root of the error. This is also the
/// most that `converged` is off.
constexpr double weak_share(double tolerance) {
    constexpr double usual = 1e-4;
    return std::max(usual, tolerance);
}

/// The share of its fall below which a value is too small to measure a gap by.
inline constexpr double vanishing_share = 1e-10;
/// No larger value is taken for zero: after a long enough fall, any would seem to have vanished.
inline constexpr double highest_zero = 1e-8;

} // namespace sg::termination
