// With what status a method for constraint functions stops. "When they stop" in the manual states the same rules.
#pragma once

#include "conflict.hpp"
#include "stationarity.hpp"

#include <subgrad/toolkit/termination/ray_test.hpp>

namespace sg::termination {

/// The counterpart of Termination for iterates that need not be feasible. That one measures everything by the best
/// value, and here there may be none until the end.
class ConstrainedTermination {
public:
    ConstrainedTermination(Functions& functions, const Point& start);

    /// Call it with each iterate.
    void observe(const Point& iterate);
    /// For every point at which the method has all subgradients.
    [[nodiscard]] Samples& samples() { return samples_; }

    /// Each variable's magnitude, but at least its unit. A magnitude may be a mere offset, so the reach is at most the
    /// way that the variable has covered, or that unit.
    [[nodiscard]] Vector reach_at(In x) const;
    /// The value's magnitude or, once it has vanished, 1. For the same reason, it is at most the range of the values.
    [[nodiscard]] double size_of(double value) const;
    /// A gain from this point that does not count as progress.
    [[nodiscard]] double negligible_at(const Point& point) const;
    /// Whether the value is no more than a strong gap and `slack` above the best.
    [[nodiscard]] bool is_best(double value, double slack) const;

    /// Whether x is vastly larger than `origin`.
    [[nodiscard]] static bool has_escaped(In x, In origin);
    /// Whether x has escaped from the start while no point is known to be feasible. Out there rounding could pass for
    /// feasibility, so the objective must not lead a method further.
    [[nodiscard]] bool is_too_far_to_trust(In x) const;
    /// Where Newton's method finds one without escaping. Else the answer is not defined.
    [[nodiscard]] Point feasible_point_near(const Point& point);
    /// Call it once per iteration; see RayTest. It is false until some point is known to be feasible.
    bool is_unbounded(const Point& iterate);

    /// Aims for strong evidence. `signs` are estimates of the multipliers.
    [[nodiscard]] Stationarity stationarity_at(const Point& point, const Vector& signs, Sampling sampling);
    [[nodiscard]] sg_evidence evidence_of(const Stationarity& stationarity) const;
    /// Evidence counts only in the right units, so ask this first; see measure_units.
    bool finds_new_units(const Point& point, const Stationarity& stationarity);
    /// The same before a conflict is sought.
    bool finds_new_units_of_rows(const Point& point);
    /// For a feasible point. It is kept unless there is better evidence, or evidence about a lower value.
    void add_evidence(double value, Stationarity stationarity);
    /// That which holds for the best point, or nullptr.
    [[nodiscard]] const Stationarity* stationarity() const;
    /// Whether the objective and the rows are known to be, so that a stationary point is a minimum.
    [[nodiscard]] bool is_convex() const;
    /// Where no row presses on a stationary point, it gets the probes of an unconstrained one, once for each value. A
    /// lower point that they find voids the evidence.
    bool probes_find_lower(Random& random);

    [[nodiscard]] std::optional<Conflict> conflict_at(const Point& point, const Vector& signs);
    void add_conflict(std::optional<Conflict> conflict);
    [[nodiscard]] const std::optional<Conflict>& conflict() const { return conflict_; }

    /// The outcome for which there is evidence, with its multipliers reported. Else it is `stalled`, for this reason.
    Iteration conclude(const char* why_stalled);

private:
    Functions& functions_;
    Problem problem_;
    Samples samples_;
    std::optional<RayTest> ray_test_;

    // What the iterates have covered.
    Vector start_;
    Vector lowest_;
    Vector highest_;
    double lowest_value_;
    double highest_value_;
    double first_value_; ///< the highest before any point was feasible, or else the start's

    Stationarity stationarity_;
    double stationary_value_ = infinity;
    double probed_value_ = infinity;
    std::optional<Conflict> conflict_;
    std::string reason_;
};

} // namespace sg::termination
