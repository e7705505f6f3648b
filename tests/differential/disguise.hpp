// Changes to a problem that cannot change its answer.
#pragma once

#include "planted.hpp"

namespace differential {

/// A factor that changes no digit.
double power_of_two(Dice& dice);

/// The same problem in the variables y = unit (x + shift), with its values multiplied by `cost`.
struct Disguised {
    Planted problem;
    Planted loosened; ///< the original with the looser bounds, which may admit further minimisers
    Numbers unit;
    Numbers shift;
    double cost = 1;
    Numbers start; ///< empty for the default

    [[nodiscard]] Numbers original_of(const Numbers& y) const;
};

/// It also scales and repeats rows, loosens bounds that are not active, and may start on a kink.
Disguised disguise(const Planted& original, Dice& dice);

} // namespace differential
