#pragma once

#include "view/view.hpp"

namespace vm {

/// What counts as large or small in this problem, learnt from the run, so that little depends on the units of f or x.
class Scales {
public:
    /// No larger value is taken for zero: after a long enough fall, any would seem to have vanished.
    static constexpr double highest_zero = 1e-8;

    /// A length for a first look around x, before any gradient is known.
    [[nodiscard]] static double first_guess(sg::Problem problem, sg::In x);

    /// `units` must outlive this.
    Scales(sg::Problem problem, const Sample& start, const sg::Vector& units);
    /// Takes in an accepted iterate.
    void observe(const Sample& sample);
    void extend_to(sg::In z) { extent_ = extent_.cwiseMax(z.cwiseAbs()); }

    /// The length of the first step, measured in the units.
    [[nodiscard]] double first_length() const { return first_length_; }
    /// A positive size for each coordinate, from the largest that all of them have had.
    [[nodiscard]] sg::Vector sizes() const;
    /// How far each coordinate may be from a minimiser: the largest size that it has had, or if more, the distance over
    /// which it could change the value by the value's own size. That exposes a variable in far smaller units than the
    /// rest.
    [[nodiscard]] sg::Vector reach() const;
    /// Of the lowest value.
    [[nodiscard]] double rounding() const { return rounding_; }
    [[nodiscard]] double descent() const { return first_value_ - problem_.best_value(); }
    /// A change of the best value that is too small to matter, given the relative tolerance.
    [[nodiscard]] double negligible(double tolerance) const;
    /// A value that tends to zero never settles relative to itself. This gives a level that it has sunk below, of at
    /// most `share` of the whole descent and highest_zero, and far less than the present gradient could still change;
    /// or else 0.
    [[nodiscard]] double vanished(double share) const;
    /// Whether the point and the fall in value have both outgrown the start by twelve orders of magnitude.
    [[nodiscard]] bool ran_away() const;

private:
    sg::Problem problem_;
    const sg::Vector& units_;
    double first_value_;
    double first_length_ = 0;
    double first_change_ = 0;      ///< of the value over the first step, to first order
    sg::Vector extent_;            ///< the largest magnitude of each coordinate
    sg::Vector steepest_;          ///< and of each coordinate of the gradient
    double lowest_ = sg::infinity; ///< of the iterates' values
    double rounding_ = 0;
    double variation_ = 0; ///< of the linear model there, over the extent
};

} // namespace vm
