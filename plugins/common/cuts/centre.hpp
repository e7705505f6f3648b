#pragma once

#include "cut.hpp"

namespace bundle {

/// The sum settles it in one quick pass, unless that overflows.
inline bool is_finite(sg::In x) {
    return std::isfinite(x.sum()) || x.allFinite();
}

/// An evaluated point, a `step` away from the centre.
struct Trial {
    sg::Vector x;
    sg::Vector step;
    double value = sg::infinity; ///< infinite where the objective is undefined, or too steep to compute with
    double subgradient_norm = sg::undefined;
    double derivative = 0; ///< of the cut along the step
    double rounding = 0;   ///< of the value
    Cut cut = {};          ///< about x itself
};

/// The stability centre: the point that a method tries to improve on, and the only way to the objective.
///
/// Steps and slopes are in the coordinates of the objective's preconditioner where there is one and no set. It may be
/// singular along directions that a set makes important, so with a set they are in the user's coordinates.
class Centre {
public:
    Centre(sg::Problem problem, sg::In start);

    [[nodiscard]] const sg::Vector& x() const { return here_.x; }
    [[nodiscard]] double value() const { return here_.value; }
    [[nodiscard]] double rounding() const { return here_.rounding; }
    [[nodiscard]] double subgradient_norm() const { return here_.subgradient_norm; }
    [[nodiscard]] const Cut& cut() const { return here_.cut; }
    /// x in the coordinates of the steps. With a preconditioner, the start is their origin.
    [[nodiscard]] const sg::Vector& position() const { return preconditioned_ ? position_ : x(); }
    /// The steps that reach the bounds of the set.
    [[nodiscard]] const sg::Vector& room_below() const { return room_below_; }
    [[nodiscard]] const sg::Vector& room_above() const { return room_above_; }

    /// Where a step leads. One that reaches a bound ends exactly on it.
    void locate(sg::In step, sg::Vector& point) const;
    /// Evaluates the feasible point x, to which `step` led, perhaps by way of a projection.
    const Trial& visit(sg::In x, sg::In step, double allowed_epsilon);
    /// The latest trial's cut about the centre, and its linearisation error there: f(centre) - f(trial) + g'step.
    [[nodiscard]] double trial_error() const;
    [[nodiscard]] Cut trial_cut() const;
    void move_to_trial();

    /// Whether the latest subgradient was zero. The host then ends the run before the method can use its cut.
    [[nodiscard]] bool met_zero_slope() const { return (subgradient_.array() == 0).all(); }

private:
    void measure_room();

    sg::Problem problem_;
    bool is_free_;
    bool preconditioned_;
    sg::Vector lower_;
    sg::Vector upper_;
    sg::Vector room_below_;
    sg::Vector room_above_;
    sg::Vector position_;
    sg::Vector subgradient_; ///< the latest, in the user's coordinates
    Trial here_;
    Trial trial_;
};

} // namespace bundle
