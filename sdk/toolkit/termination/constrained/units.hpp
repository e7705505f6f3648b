// Finds the variables whose sizes are far from the lengths over which they matter.
#pragma once

#include "samples.hpp"

namespace sg::termination {

/// What a move from a point amounts to: the change of the objective, plus that of each row times its multiplier.
struct Effect {
    const Point& point;
    Vector multipliers;
    bool counts_objective;
    // A move by a variable's size should have about an effect between these two.
    double least;
    double most;
    /// Of each variable's slope, what the others do not balance. Where next to nothing is left, its unit is of no
    /// account.
    Vector unbalanced;

    /// Of the move to that point. It is infinite where a function is undefined there.
    [[nodiscard]] double at(const Point& other) const;
};

/// Probes each variable whose slopes make its size doubtful, and gives it a new unit if that is borne out. Tells
/// whether any has changed. A variable in far larger units than its size seems to be at rest anywhere, and one in far
/// smaller units hides all others.
bool measure_units(Functions& functions, const Samples& samples, const Vector& reach, const Effect& effect);

} // namespace sg::termination
