#pragma once

#include "centre.hpp"

#include <subgrad/toolkit/termination/ray_test.hpp>

namespace bundle {

/// Turns aggregate cuts into bounds and verdicts. It learns from the run what counts as small, so that nothing depends
/// on the units of f or x.
class Judge {
public:
    /// `patience` is how many iterations in a row may bring neither a better value nor better evidence.
    Judge(sg::Problem problem, const Centre& centre, std::int64_t patience);

    /// A change of the value that is too small to matter.
    [[nodiscard]] double negligible() const;
    /// How far a cut of a nonconvex function may be from the centre and still count as evidence.
    [[nodiscard]] double neighbourhood() const;
    /// How much the value could fall within reach of the centre, by this cut.
    [[nodiscard]] double possible_gain(const Cut& aggregate) const;

    /// For a convex objective over a set with an LMO, reports the least value there of a cut that includes no walls.
    void prove_bound(const Cut& aggregate);
    /// Call it once per iteration. It also has the objective try a proof whenever `expected_gain` reaches a new low.
    sg::Iteration conclude(const Trial& trial, const Cut& aggregate, double expected_gain);

private:
    [[nodiscard]] double vanished(double share) const;
    [[nodiscard]] sg::Vector reach() const;
    [[nodiscard]] sg_outcome verdict(double expected_gain);

    sg::Problem problem_;
    const Centre& centre_;
    sg::termination::RayTest ray_test_;
    std::int64_t patience_;
    double first_value_;
    sg::Vector extent_;   ///< the largest magnitude of each coordinate of the centre
    sg::Vector steepest_; ///< and of its slope
    double bound_ = -sg::infinity;
    double floor_ = -sg::infinity; ///< the highest level below which a cut has left no value within reach
    double proof_threshold_ = 1e-4;

    std::int64_t iterations_ = 0;
    std::int64_t last_progress_ = 0;
    double value_at_progress_ = sg::infinity;
    double gain_at_progress_ = sg::infinity;
    double expected_at_progress_ = sg::infinity;
};

} // namespace bundle
