#pragma once

#include <subgrad/cpp/problem.hpp>

namespace sg::termination {

/// An accepted iterate, in the coordinates in which the method works.
struct Iterate {
    const Vector& point;
    double value;
    const Vector& slope;
    double rounding; ///< see rounding_at
};

/// What the last digits of a value and of the coordinates amount to: eps (|f| + sum |g_i x_i|).
double rounding_at(In x, double value, In subgradient);
/// The multiple of that by which a cut is lowered, so that it stays below a convex objective.
inline constexpr double roundings_per_cut = 4;

/// A length for a first look around x, before any subgradient is known.
double first_length_at(Problem problem, In x);

/// What counts as large or small in this problem. It is learnt from the run, so that little depends on units.
class Scales {
public:
    /// `units` are the relative sizes of the coordinates, as far as they are known.
    Scales(Problem problem, const Iterate& start, Vector units);

    void observe(const Iterate& iterate);
    void extend_to(In point) { extent_ = extent_.cwiseMax(point.cwiseAbs()); }
    /// Gives a slope to each coordinate in which no iterate has had one.
    void complete_slopes(In slope) { steepest_ = (steepest_.array() > 0).select(steepest_, slope.cwiseAbs()); }

    /// The length of a first step, measured in the units.
    [[nodiscard]] double first_length() const { return first_length_; }
    /// A positive size for each coordinate, the largest that any of them has had, unless its slope shows it to be in
    /// far larger units.
    [[nodiscard]] Vector sizes() const;
    /// How far each coordinate may be from a minimiser: the largest size that it has had or, if that is more, the
    /// distance over which its steepest slope changes the value by the value's size. The second exposes a variable in
    /// far smaller units than the rest.
    [[nodiscard]] Vector reach() const;
    /// The largest magnitude of each coordinate of the slopes.
    [[nodiscard]] const Vector& steepest() const { return steepest_; }
    /// Of the lowest value.
    [[nodiscard]] double rounding() const { return rounding_; }

    /// `share` of the best value's magnitude, or the allowance for rounding if that is more.
    [[nodiscard]] double relative(double share) const;
    /// A value that tends to zero never settles relative to itself. Where it has sunk below `share` of its whole fall,
    /// this gives that level, and otherwise 0.
    [[nodiscard]] double zero_level(double share) const;
    [[nodiscard]] bool has_vanished() const;
    /// As `relative`, except that a value which has vanished is measured by its fall, up to 1.
    [[nodiscard]] double of_size(double share) const;

private:
    [[nodiscard]] double fall() const { return first_value_ - problem_.best_value(); }

    Problem problem_;
    Vector units_;
    double first_value_;
    double first_length_ = 0;
    Vector extent_; ///< the largest magnitude of each coordinate
    Vector steepest_;
    double lowest_ = infinity; ///< of the iterates' values
    double rounding_ = 0;
    double variation_ = 0; ///< |g|'extent at the lowest iterate
};

} // namespace sg::termination
