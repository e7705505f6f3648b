#pragma once

#include <subgrad/subgrad.hpp>

namespace first_order {

/// Difference quotients along a staircase that changes one variable at a time, in a random direction, within a box.
class DiscreteGradient {
public:
    DiscreteGradient() = default;
    /// Each stair is `ratio` times as long as the one before.
    DiscreteGradient(const sg::Component& method, double ratio);

    /// Takes one evaluation for each variable, and more where the objective is undefined. Stair j has the length
    /// `spacing` ratio^j, as far as the box and rounding allow.
    void measure(sg::In x, double value, double spacing);

    [[nodiscard]] const sg::Vector& slopes() const { return slopes_; }
    /// The direction of each stair: 1, -1, or 0 for a variable that could not move.
    [[nodiscard]] const sg::Vector& signs() const { return signs_; }

private:
    bool climb(sg::Index j, double stride);

    sg::Problem problem_;
    sg::Random random_;
    double ratio_ = 1;
    sg::Vector lower_;
    sg::Vector upper_;
    sg::Vector probe_;
    double value_ = 0; ///< at `probe_`
    sg::Vector slopes_;
    sg::Vector signs_;
};

} // namespace first_order
