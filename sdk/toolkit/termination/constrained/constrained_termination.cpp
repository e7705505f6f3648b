#include "constrained_termination.hpp"

#include "units.hpp"

#include <subgrad/toolkit/constraints/restoration.hpp>
#include <subgrad/toolkit/termination/probes.hpp>
#include <subgrad/toolkit/termination/scales.hpp>
#include <subgrad/toolkit/termination/thresholds.hpp>

namespace sg::termination {
namespace {

/// The gain that a step promises understates the error at a kink, so it must fall to this share of the tolerance.
constexpr double negligible_share = 0.1;
/// At this multiple of a point's size, the rounding of a linear row is a thousandth of its value at that point.
constexpr double escape_factor = 1e12;
/// A change of the value stands well above its rounding from this share of it on.
constexpr double resolved_share = 1e-8;

/// See RayTest::Restore.
std::optional<double> restore_probe(Functions& functions, Vector& x) {
    const std::optional<Point> point = constraints::restore(functions, x);
    if (!point) {
        return std::nullopt;
    }
    x = point->x;
    double largest = 0;
    for (Index row = 0; row < functions.rows(); ++row) {
        point->jacobian.for_each_in(
            row, [&](Index j, double slope) { largest = std::max(largest, std::abs(slope * x[j])); });
    }
    return largest;
}

} // namespace

ConstrainedTermination::ConstrainedTermination(Functions& functions, const Point& start)
    : functions_(functions), problem_(functions.problem()), start_(start.x), lowest_(start.x), highest_(start.x),
      lowest_value_(start.f), highest_value_(start.f), first_value_(start.f) {}

void ConstrainedTermination::observe(const Point& iterate) {
    lowest_ = lowest_.cwiseMin(iterate.x);
    highest_ = highest_.cwiseMax(iterate.x);
    lowest_value_ = std::min(lowest_value_, iterate.f);
    highest_value_ = std::isinf(highest_value_) ? iterate.f : std::max(highest_value_, iterate.f);
    if (std::isinf(problem_.best_value()) || std::isinf(first_value_)) {
        first_value_ = highest_value_;
    }
}

Vector ConstrainedTermination::reach_at(In x) const {
    return functions_.sizes_at(x).cwiseMin((highest_ - lowest_).cwiseMax(functions_.units()));
}

double ConstrainedTermination::size_of(double value) const {
    const double range = highest_value_ - lowest_value_;
    // A restart may begin at any height, and that makes no value small.
    const double fall = first_value_ - lowest_value_;
    const bool has_vanished = std::abs(value) <= std::min(vanishing_share * fall, highest_zero);
    return std::min(range, has_vanished ? 1 : std::abs(value));
}

double ConstrainedTermination::negligible_at(const Point& point) const {
    return negligible_share * problem_.tolerance() * size_of(point.f);
}

bool ConstrainedTermination::is_best(double value, double slack) const {
    return value <= problem_.best_value() + slack + strong_share(problem_.tolerance()) * size_of(value);
}

bool ConstrainedTermination::has_escaped(In x, In origin) {
    return x.lpNorm<Eigen::Infinity>() > escape_factor * std::max(1.0, origin.lpNorm<Eigen::Infinity>());
}

bool ConstrainedTermination::is_too_far_to_trust(In x) const {
    return std::isinf(problem_.best_value()) && has_escaped(x, start_);
}

Point ConstrainedTermination::feasible_point_near(const Point& point) {
    if (point.is_feasible()) {
        return point;
    }
    const std::optional<Point> found = constraints::restore(functions_, point.x);
    return found && !has_escaped(found->x, point.x) ? functions_.evaluate(found->x) : Point{};
}

bool ConstrainedTermination::is_unbounded(const Point& iterate) {
    if (!ray_test_ && std::isfinite(problem_.best_value())) {
        ray_test_.emplace(problem_, [this](Vector& x) { return restore_probe(functions_, x); });
    }
    return ray_test_ && ray_test_->shows_unbounded(iterate.x, iterate.f, iterate.g.norm());
}

Stationarity ConstrainedTermination::stationarity_at(const Point& point, const Vector& signs, Sampling sampling) {
    const Vector reach = reach_at(point.x);
    const Vector way = point.x.cwiseAbs().cwiseMin(highest_ - lowest_).cwiseMax(1);
    const Vector far_reach = way.cwiseMin(functions_.upper() - functions_.lower()).cwiseMax(reach);
    return test_stationarity({functions_, samples_, point, signs, reach}, far_reach, size_of(point.f),
                             strong_share(problem_.tolerance()), sampling);
}

sg_evidence ConstrainedTermination::evidence_of(const Stationarity& stationarity) const {
    if (!std::isfinite(stationarity.size) || !stationarity.is_within(weak_share(problem_.tolerance()))) {
        return SG_EVIDENCE_NONE;
    }
    return stationarity.is_within(strong_share(problem_.tolerance())) ? SG_EVIDENCE_STRONG : SG_EVIDENCE_WEAK;
}

bool ConstrainedTermination::finds_new_units(const Point& point, const Stationarity& stationarity) {
    const double magnitude = std::abs(point.f);
    // Units that are too long only overstate the gap, so evidence in them stands.
    const bool may_shorten = evidence_of(stationarity) == SG_EVIDENCE_NONE;
    const Effect effect{.point = point,
                        .multipliers = stationarity.multipliers.rows,
                        .counts_objective = true,
                        .least = std::max(stationarity.size, resolved_share * magnitude),
                        .most = may_shorten ? std::max(stationarity.size, magnitude) : infinity,
                        .unbalanced = stationarity.slope};
    return measure_units(functions_, samples_, reach_at(point.x), effect);
}

bool ConstrainedTermination::finds_new_units_of_rows(const Point& point) {
    // Each violated row is measured by its violation.
    const Vector excesses = functions_.excesses(point.c);
    Effect effect{.point = point,
                  .multipliers = (excesses.array() > point.roundings.array()).select(point.c.cwiseInverse(), 0),
                  .counts_objective = false,
                  .least = 1,
                  .most = infinity,
                  .unbalanced = Vector::Zero(point.x.size())};
    point.jacobian.add_to(effect.unbalanced, effect.multipliers);
    return measure_units(functions_, samples_, reach_at(point.x), effect);
}

void ConstrainedTermination::add_evidence(double value, Stationarity stationarity) {
    const Stationarity* known = this->stationarity();
    if (evidence_of(stationarity) != SG_EVIDENCE_NONE && is_best(value, stationarity.gap) &&
        (known == nullptr || stationarity.gap < known->gap || value < stationary_value_ - known->gap)) {
        stationarity_ = std::move(stationarity);
        stationary_value_ = value;
    }
}

const Stationarity* ConstrainedTermination::stationarity() const {
    return stationary_value_ < infinity && is_best(stationary_value_, stationarity_.gap) ? &stationarity_ : nullptr;
}

bool ConstrainedTermination::is_convex() const {
    return problem_.has(SG_TRAIT_CONVEX | SG_TRAIT_SUBGRADIENTS) && functions_.are_rows_convex();
}

bool ConstrainedTermination::probes_find_lower(Random& random) {
    const Stationarity* found = stationarity();
    if (found == nullptr || is_convex() || !found->multipliers.rows.isZero(0) || is_best(probed_value_, found->gap)) {
        return false;
    }
    probed_value_ = problem_.best_value();
    const double size = std::max(std::abs(probed_value_), size_of(probed_value_));
    if (!termination::probes_find_lower(problem_, random, size, strong_share(problem_.tolerance()) * size)) {
        return false;
    }
    stationary_value_ = probed_value_ = infinity;
    return true;
}

std::optional<Conflict> ConstrainedTermination::conflict_at(const Point& point, const Vector& signs) {
    return find_conflict({functions_, samples_, point, signs, reach_at(point.x)});
}

void ConstrainedTermination::add_conflict(std::optional<Conflict> conflict) {
    if (conflict && (!conflict_ || conflict->is_proven)) {
        conflict_ = std::move(conflict);
    }
}

Iteration ConstrainedTermination::conclude(const char* why_stalled) {
    if (const Stationarity* found = stationarity()) {
        functions_.report(found->multipliers);
        // Differences that straddle a kink are no subgradients.
        if (!found->is_smooth && !problem_.has(SG_TRAIT_SUBGRADIENTS)) {
            return {.outcome = SG_STALLED,
                    .reason = "The point is feasible and seems stationary, as far as differences can show.",
                    .evidence = SG_EVIDENCE_WEAK,
                    .estimated_gap = found->gap};
        }
        return {.outcome = SG_CONVERGED,
                .reason = "The point is feasible, and the constraints' subgradients balance the objective's.",
                .evidence = evidence_of(*found),
                .estimated_gap = found->gap};
    }
    if (conflict_ && std::isinf(problem_.best_value())) {
        functions_.report(conflict_->multipliers);
        reason_ = functions_.describe_conflict(conflict_->multipliers) +
                  (conflict_->is_proven ? " Convexity makes this proven: no point is feasible."
                                        : " This holds near the least violated point, and is not proven: there may be "
                                          "a feasible point elsewhere.");
        return {.outcome = SG_INFEASIBLE,
                .reason = reason_.c_str(),
                .evidence = conflict_->is_proven ? SG_EVIDENCE_STRONG : SG_EVIDENCE_WEAK};
    }
    return {.outcome = SG_STALLED, .reason = why_stalled, .evidence = SG_EVIDENCE_NONE};
}

} // namespace sg::termination
