// The first-order test: whether the constraints' subgradients balance the objective's.
#pragma once

#include "combination.hpp"

namespace sg::termination {

struct Stationarity {
    /// No point within reach seems to be better by more than this: the length of the combination, each entry times its
    /// reach, plus the errors of its linearisations.
    double gap = infinity;
    double size = 0; ///< against which the gap is measured: the value's, or what its slope could change of it
    Multipliers multipliers = {};
    Vector slope = {};      ///< what the combination leaves
    bool is_smooth = false; ///< whether the point's own subgradients sufficed

    [[nodiscard]] bool is_within(double share) const { return gap <= share * size; }
};

/// Whether a test may evaluate for the subgradients that it lacks.
enum class Sampling : std::uint8_t { forbidden, allowed };

/// Tries to show a gap within `share` of the size. `size` is the value's. Steep walls make units short, and a
/// valley between them may be long. So the slope that is left must also be small over `far_reach`.
Stationarity test_stationarity(const Candidate& candidate, const Vector& far_reach, double size, double share,
                               Sampling sampling);

} // namespace sg::termination
