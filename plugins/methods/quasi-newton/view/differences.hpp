#pragma once

#include "vectors.hpp"

namespace quasi_newton {

/// The steps for finite differences. One that straddles a kink gives no subgradient, and kinks are about as near as the
/// latest gains in value are small; one that is too short measures rounding. So the steps shrink with those gains, and
/// keep to the geometric mean of the two lengths.
class Differences {
public:
    /// `sizes` are those of the coordinates. A `coarseness` above 1 suits values that are noisier than rounding.
    void reset(double coarseness, sg::In sizes) {
        coarseness_ = coarseness;
        sizes_ = sizes;
        share_ = widest;
    }

    /// Takes in an iteration's change of value, and that value's rounding.
    void follow(double gain, double rounding) {
        const double balanced = balance * epsilon * std::sqrt(gain / rounding);
        if (balanced > 0) {
            share_ = std::clamp(std::sqrt(share_ * balanced), narrowest, widest);
        }
    }

    [[nodiscard]] double step(sg::Index coordinate, double from) const {
        return coarseness_ * share_ * std::max(std::abs(from), sizes_[coordinate]);
    }

private:
    // Steps are shares of a coordinate's size: at most the square root of the rounding, which is best for a smooth
    // function, and at least enough for two digits of a slope.
    static constexpr double widest = 1e-8;
    static constexpr double narrowest = 64 * epsilon;
    /// Rounding spoils every difference and a kink only some, so the step errs on the long side by this factor.
    static constexpr double balance = 10;

    double coarseness_ = 1;
    double share_ = widest;
    sg::Vector sizes_;
};

} // namespace quasi_newton
