#include "conflict.hpp"

#include <subgrad/toolkit/termination/aggregate.hpp>

namespace sg::termination {
namespace {

// Each row is divided by its scale, so these are shares of 1.

/// What rounding leaves of slopes that cancel.
constexpr double cancelled = 1e-13;
/// A smaller violation or weight is the error of the point, and names no constraint.
constexpr double least_part = 1e-9;

} // namespace

std::optional<Conflict> find_conflict(const Candidate& candidate) {
    const Point& point = candidate.point;
    const Functions& functions = candidate.functions;
    const Vector scales =
        Vector::NullaryExpr(functions.rows(), [&](Index row) { return point.scale_of(row, candidate.reach); });
    const Eigen::Array<bool, Eigen::Dynamic, 1> is_violated =
        scales.array() > 0 && functions.excesses(point.c).array() > (point.roundings + least_part * scales).array();
    if (!is_violated.any()) {
        return std::nullopt;
    }
    const std::vector<Index> active = candidate.active_rows();
    Combination combination(candidate, 1, 0);
    const auto add = [&](const Point& sample) {
        for (const Index row : active) {
            const double sign = is_violated[row] ? std::copysign(1.0, point.c[row]) : candidate.sign_of(row);
            const bool is_new = &sample == &point || !functions.has(row, SG_FUNCTION_AFFINE);
            if (is_new && scales[row] > 0 && (is_violated[row] || candidate.signs[row] != 0)) {
                combination.add_row(sample, row, sign / scales[row], is_violated[row]);
            }
        }
    };
    combination.add_bounds(0);
    add(point);
    combination.solve();
    Combination::Sum sum = combination.sum();
    for (Index count = 0; count < candidate.most_new_samples() && sum.residual.norm() > cancelled; ++count) {
        const Point sample = combination.sample(neighbourhood);
        if (!sample.is_defined()) {
            break;
        }
        add(sample);
        if (!combination.solve()) {
            break;
        }
        sum = combination.sum();
    }
    const double slope = sum.residual.norm();
    const bool is_conflict = sum.value > 0 && slope <= std::max(cancelled, neighbourhood * sum.value);
    if (!is_conflict) {
        return std::nullopt;
    }
    Multipliers& found = sum.multipliers;
    found.rows = (found.rows.cwiseProduct(scales).array().abs() > least_part).select(found.rows, 0);
    found.bounds = (found.bounds.array().abs() * candidate.reach.array().max(1) > least_part).select(found.bounds, 0);
    // The normals of any other set come from its projection, whose error is not known.
    const bool has_exact_normals = functions.problem().has(SG_TRAIT_BOX) || found.bounds.isZero(0);
    return Conflict{std::move(found), sum.is_convex && has_exact_normals && slope <= cancelled};
}

} // namespace sg::termination
