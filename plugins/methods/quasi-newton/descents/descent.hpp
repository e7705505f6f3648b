#pragma once

#include "view/view.hpp"

namespace quasi_newton {

/// A step is cut off at this multiple of its first trial, so that its square stays finite on an endless slope.
inline constexpr double longest_step = 1e60;

struct Step {
    /// False where the direction does not descend, the step has shrunk to rounding, or it was cut off.
    bool is_accepted = false;
    double length = 0; ///< positive where the point has moved
};

/// How a descent begins: with a steepest descent step of `length`, measured in `units`.
struct InitialMetric {
    const sg::Vector& units; ///< they must last until the next descent begins
    double length;
    bool keep_size = false; ///< whether that length also holds for the directions that turn up later
};

/// The steps of a method, which a RestartedDescent begins and ends.
class Descent {
public:
    Descent() = default;
    Descent(const Descent&) = delete;
    Descent& operator=(const Descent&) = delete;
    virtual ~Descent() = default;

    virtual void begin(const Sample& current, const InitialMetric& initial) = 0;
    virtual Step step(UnconstrainedView& view, Sample& current) = 0;
    /// Whether the latest subgradient lay well outside the span of this descent's earlier ones.
    [[nodiscard]] virtual bool found_new_direction() const = 0;
};

} // namespace quasi_newton
