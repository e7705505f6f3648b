#pragma once

#include <subgrad/cpp/set.hpp>

#include <cstdint>
#include <functional>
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

/// The answer of a projection, with the combination of tangent planes that it rests on: normal'(y - point) <= room for
/// all y of the set. A polyhedron leaves that out.
struct Foot {
    sg::Vector point;
    sg::Vector normal;
    double room = 0;
    bool is_confirmed = true;

    [[nodiscard]] static Foot unconfirmed(const sg::Vector& point) {
        return {point, sg::Vector::Zero(point.size()), 0, false};
    }
};

/// The set's own measure of how far a point is outside.
using Violation = std::function<double(sg::In)>;

/// A convex set that is known by its constraints. All that it does comes from projections. Whatever does not depend on
/// a metric, as the extent and the LMO, comes from the scaled one, which is well conditioned in any units.
class Region {
public:
    /// The violation that counts as rounding. Far from 0, a larger one would be a real gain in the objective.
    static constexpr double usual_tolerance = 1e-13;
    /// That for constraints which contradict each other slightly, as those with rounded decimals may.
    static constexpr double widest_tolerance = 1e-10;

    explicit Region(sg::Host host) : host_(host) {}
    Region(const Region&) = delete;
    Region& operator=(const Region&) = delete;
    virtual ~Region() = default;

    /// Relative to the size of each constraint's terms at x.
    virtual double violation(sg::In x) = 0;
    /// Always a point of the set. Where the nearest cannot be confirmed, a note says so once.
    void project(sg::In v, sg::Out nearest);
    /// For a bounded set: the projection of a point so far against the direction that the set's size is lost in its
    /// rounding. So the multipliers of that projection are the duals which show the answer to be a minimiser.
    virtual void lmo(sg::In direction, sg::Out minimiser) = 0;
    /// Of the latest call of `lmo`; see <subgrad/lmo_error.h>.
    [[nodiscard]] double lmo_error() const { return lmo_error_; }
    [[nodiscard]] sg::SetInfo info() const;

protected:
    /// The scaled metric measures each variable in its unit.
    enum class Metric : std::uint8_t { euclidean, scaled };

    /// Its point is in the set, even where it is not confirmed.
    virtual Foot foot_of(sg::In v, Metric metric) = 0;
    /// Takes the usual tolerance if the first point found meets it with room to spare.
    void choose_tolerance(sg::In point) {
        tolerance_ = violation(point) <= usual_tolerance / 4 ? usual_tolerance : widest_tolerance;
    }
    [[nodiscard]] bool has_mixed_units() const { return !units_.isOnes(0); }
    /// The largest magnitude in the box, in the units.
    [[nodiscard]] double size_of(const Bounds& box) const { return box.reach().cwiseQuotient(units_).maxCoeff(); }
    /// The steepest descent in the scaled metric, `farthest` times as long as the set.
    [[nodiscard]] sg::Vector far_against(sg::In direction) const;
    /// Projects the points at `distance` units from the centre along each axis. Gives the box and the mean of the
    /// answers, or none where one of them is unconfirmed or about that far away too, as it is in an unbounded set. With
    /// `skips_bounds`, it passes over the sides on which the box is finite.
    std::optional<Survey> look_along_axes(double distance, bool skips_bounds);

    sg::Host host_;
    sg::Vector units_; ///< powers of two
    Survey survey_;
    double tolerance_ = widest_tolerance;
    double lmo_error_ = 0;

private:
    sg::Index unconfirmed_count_ = 0;
};

/// What rounding may do to a linear constraint, relative to the size of its terms.
inline constexpr double face_rounding = 1e-14;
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

/// The size below which the terms of a constraint with these slopes count as vanishing.
double least_terms(sg::In slopes, sg::In units);

} // namespace general
