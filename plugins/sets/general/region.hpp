#pragma once

#include <subgrad/cpp/set.hpp>

#include <optional>

namespace general {

/// lower <= coefficients'x <= upper
struct Row {
    sg::Vector coefficients;
    double lower = -sg::infinity;
    double upper = sg::infinity;
};

struct Bounds {
    sg::Vector lower;
    sg::Vector upper;

    [[nodiscard]] sg::Vector clamp(sg::In x) const { return x.cwiseMax(lower).cwiseMin(upper); }
    /// The largest magnitude of each variable.
    [[nodiscard]] sg::Vector reach() const { return lower.cwiseAbs().cwiseMax(upper.cwiseAbs()); }
};

/// What is known of a set's extent.
struct Survey {
    Bounds box; ///< holds the set
    sg::Vector centre;
    bool is_bounded = false;
};

/// A convex set that is known by its constraints. All that it does comes from its projection.
class Region {
public:
    static constexpr double tolerance = 1e-10;

    Region() = default;
    Region(const Region&) = delete;
    Region& operator=(const Region&) = delete;
    virtual ~Region() = default;

    /// Relative to the size of each constraint's terms at x.
    virtual double violation(sg::In x) = 0;
    virtual void project(sg::In v, sg::Out nearest) = 0;
    /// For a bounded set: the projection of a point so far against the direction that the set's size is lost in its
    /// rounding. So the multipliers of that projection are the duals which show the answer to be a minimiser.
    virtual void lmo(sg::In direction, sg::Out minimiser) { project(far_against(direction), minimiser); }
    /// Of the latest call of `lmo`; see <subgrad/lmo_error.h>.
    [[nodiscard]] double lmo_error() const { return lmo_error_; }
    [[nodiscard]] sg::SetInfo info() const;

protected:
    [[nodiscard]] sg::Vector far_against(sg::In direction) const;
    /// Projects the points at `distance` from the centre along each axis. Gives the box and the mean of the answers, or
    /// none where one of them is about that far away too, as it is in an unbounded set.
    /// With `skips_bounds`, it passes over the sides on which the box is finite.
    std::optional<Survey> look_along_axes(sg::Host host, double distance, bool skips_bounds);

    Survey survey_;
    double lmo_error_ = 0;
};

/// Beyond this many variables, a tighter box than the known one is not worth its projections.
inline constexpr sg::Index most_for_tight_box = 100;
/// This many times a set's size away, rounding begins to hide the set.
inline constexpr double farthest = 1e14;
/// An unbounded set counts as this many times its usual size, which only keeps overflow away.
inline constexpr double vast = 1e30;
/// v, or the point in its direction from `centre` that is `farthest` from a set of this size.
sg::Vector within_sight(sg::In v, sg::In centre, double size);

[[noreturn]] void refuse_empty();

/// The largest violation of the rows, each relative to its terms at x.
class RowViolation {
public:
    /// `units` are typical magnitudes of the variables, which matter only where all of a row's terms vanish.
    RowViolation(std::vector<Row> rows, sg::In units);
    double operator()(sg::In x) const;

private:
    std::vector<Row> rows_;
    std::vector<double> least_terms_;
};

/// Below this share of its unit, a variable counts as vanishing.
inline constexpr double vanishing_share = 1e-3;
/// The size below which the terms of a constraint with these slopes count as vanishing.
double least_terms(sg::In slopes, sg::In units);

} // namespace general
