#include "bound_multipliers.hpp"

#include "augmented.hpp"

#include <subgrad/toolkit/termination/thresholds.hpp>

namespace constrained {
namespace {

/// The length of a step out of the set, as a share of the reach: far above the error of a projection.
constexpr double step_share = 1e-3;
/// A bound's part may exceed the whole normal, where the set's own part opposes it, but not by more than this factor.
constexpr double largest_part = 1e3;
/// These find a part to 1e-7 of the whole normal.
constexpr int bisections = 34;
/// Each bound takes that many projections.
constexpr std::size_t most_bounds_to_separate = 200;

/// Takes apart a normal of the set at x, whose projection holds the bounds too.
class Normal {
public:
    Normal(const Functions& functions, const Point& point, const Vector& reach, Vector normal)
        : functions_(functions), x_(point.x), reach_(reach), normal_(std::move(normal)),
          slope_(std::max(point.g.cwiseProduct(reach).norm(), normal_.cwiseProduct(reach).norm())),
          step_(slope_ > 0 ? step_share * reach.norm() / std::max(point.g.norm(), normal_.norm()) : 0) {}

    /// What each bound bears. None where the vector is no normal.
    std::optional<Vector> parts_of_bounds() {
        const Vector outside = x_ + step_ * normal_;
        if (const Vector clamped = outside.cwiseMax(functions_.lower()).cwiseMin(functions_.upper());
            is_back_at_x(clamped)) {
            return Vector((clamped.array() != outside.array()).select(normal_, 0));
        }
        if (functions_.problem().has(SG_TRAIT_BOX)) {
            return std::nullopt;
        }
        const Vector foot = functions_.projected(outside);
        std::vector<Index> held = functions_.bounded_variables();
        std::erase_if(held,
                      [&](Index j) { return foot[j] > functions_.lower()[j] && foot[j] < functions_.upper()[j]; });
        if (!is_back_at_x(foot) || held.size() > most_bounds_to_separate) {
            return std::nullopt;
        }
        Vector parts = Vector::Zero(x_.size());
        for (const Index j : held) {
            parts[j] = part_of(j, foot[j]);
            normal_[j] -= std::isnan(parts[j]) ? 0 : parts[j];
        }
        return parts;
    }

private:
    [[nodiscard]] bool is_back_at_x(const Vector& foot) const {
        const double share = sg::termination::weak_share(functions_.problem().tolerance());
        return (foot - x_).cwiseProduct(reach_).norm() <= share * step_ * slope_;
    }

    /// The most that can be taken off the normal's entry before the projection leaves the bound. NaN where it never
    /// does.
    [[nodiscard]] double part_of(Index j, double bound) const {
        const double sign = bound == functions_.upper()[j] ? 1 : -1;
        const auto stays = [&](double part) {
            Vector outside = x_ + step_ * normal_;
            outside[j] -= step_ * sign * part;
            return functions_.projected(outside)[j] == bound;
        };
        double enough = 0;
        double too_much = largest_part * normal_.norm();
        if (stays(too_much)) {
            return sg::undefined;
        }
        for (int k = 0; k < bisections; ++k) {
            const double middle = (enough + too_much) / 2;
            (stays(middle) ? enough : too_much) = middle;
        }
        return sign * enough;
    }

    const Functions& functions_;
    const Vector& x_;
    const Vector& reach_;
    Vector normal_;
    double slope_; ///< against which a remainder is measured
    double step_;
};

} // namespace

Multipliers without_bounds(const Functions& functions, const Vector& x, Vector rows) {
    const auto is_on_bound = x.array() <= functions.lower().array() || x.array() >= functions.upper().array();
    return {std::move(rows), is_on_bound.select(Vector::Constant(x.size(), sg::undefined), 0)};
}

Multipliers with_bounds(Functions& functions, ConstrainedTermination& termination, Point point, const Vector& rows) {
    // Differences within any other set show only the slope along it.
    const bool has_slope = functions.problem().has(SG_TRAIT_SUBGRADIENTS) || functions.problem().has(SG_TRAIT_BOX);
    if (!has_slope || !functions.problem().has(SG_TRAIT_PROJECTION)) {
        return without_bounds(functions, point.x, rows);
    }
    functions.complete(point);
    const Vector reach = termination.reach_at(point.x);
    if (functions.n() <= most_for_dense_tests) {
        const Stationarity found = termination.stationarity_at(point, rows, Sampling::allowed);
        std::optional<Vector> parts = Normal(functions, point, reach, found.multipliers.bounds).parts_of_bounds();
        if (parts && termination.evidence_of(found) != SG_EVIDENCE_NONE) {
            return {found.multipliers.rows, std::move(*parts)};
        }
    }
    Vector downhill = -point.g;
    point.jacobian.add_to(downhill, -rows);
    if (std::optional<Vector> parts = Normal(functions, point, reach, downhill).parts_of_bounds()) {
        return {rows, std::move(*parts)};
    }
    return without_bounds(functions, point.x, rows);
}

} // namespace constrained
