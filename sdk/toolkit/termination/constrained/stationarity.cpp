#include "stationarity.hpp"

#include <subgrad/toolkit/termination/aggregate.hpp>

namespace sg::termination {
namespace {

/// New samples lie this share of the reach away, so that their linearisations are all but exact at the point.
constexpr double sampling_distance = 1e-9;
/// A subgradient that changes this many times faster than the point, both relatively, has met a kink.
constexpr double kink_rate = 100;
/// A sample that shortens the combination by less than this share has met no new piece.
constexpr double least_gain_of_sample = 1e-4;

void add_own_subgradients(Combination& combination, const Candidate& candidate, const std::vector<Index>& active) {
    const Functions& functions = candidate.functions;
    combination.add_objective(candidate.point);
    combination.add_bounds(neighbourhood);
    for (const Index row : active) {
        combination.add_row(candidate.point, row, candidate.sign_of(row), false);
        // Both signs of a row with a kink would cancel any slope.
        if (functions.is_equality(row) && (functions.has(row, SG_FUNCTION_AFFINE) || candidate.signs[row] == 0)) {
            combination.add_row(candidate.point, row, -candidate.sign_of(row), false);
        }
    }
}

/// A smooth row has one ray. Nearly parallel ones would only slow the search.
void add_sample(Combination& combination, const Candidate& candidate, const std::vector<Index>& active,
                const Point& sample) {
    combination.add_objective(sample);
    const double distance = candidate.distance_to(sample);
    for (const Index row : active) {
        if (candidate.functions.has(row, SG_FUNCTION_AFFINE)) {
            continue;
        }
        const Index n = sample.x.size();
        const Vector change = sample.jacobian.dense(row, n) - candidate.point.jacobian.dense(row, n);
        if (change.cwiseProduct(candidate.reach).norm() >
            kink_rate * distance * candidate.point.jacobian.length(row, candidate.reach)) {
            combination.add_row(sample, row, candidate.sign_of(row), false);
        }
    }
}

} // namespace

Stationarity test_stationarity(const Candidate& candidate, const Vector& far_reach, double size, double share,
                               Sampling sampling) {
    const double slope = candidate.point.g.cwiseProduct(candidate.reach).norm();
    const double scale = slope > 0 ? slope : size > 0 ? size : 1;
    Combination combination(candidate, scale, share * (size > 0 ? size : scale));
    const std::vector<Index> active = candidate.active_rows();

    const double magnitude = std::max(size, std::abs(candidate.point.f));
    const double largest_size = magnitude > 0 ? magnitude : infinity;

    Stationarity found;
    double length = infinity;
    const auto solve = [&] {
        combination.solve();
        Combination::Sum sum = combination.sum();
        length = sum.residual.norm();
        const auto size_over = [&](const Vector& lengths) {
            return std::max(size, sum.objective_slope.cwiseProduct(lengths).norm());
        };
        found.size = std::min(size_over(candidate.reach), largest_size);
        found.slope = (candidate.reach.array() > 0).select(sum.residual.cwiseQuotient(candidate.reach), 0);
        const double far_gap = found.slope.cwiseProduct(far_reach).norm();
        found.gap = std::max(length + sum.error, far_gap > 0 ? far_gap / size_over(far_reach) * found.size : 0);
        found.multipliers = std::move(sum.multipliers);
    };
    add_own_subgradients(combination, candidate, active);
    solve();
    found.is_smooth = found.is_within(share);
    if (found.is_smooth) {
        return found;
    }
    for (const Point& sample : candidate.samples.points()) {
        if (const double distance = candidate.distance_to(sample); distance > 0 && distance <= neighbourhood) {
            add_sample(combination, candidate, active, sample);
        }
    }
    solve();
    const Index most_samples = sampling == Sampling::allowed ? candidate.most_new_samples() : 0;
    for (Index count = 0; count < most_samples && !found.is_within(share) && length > 0; ++count) {
        const Point sample = combination.sample(sampling_distance);
        if (!sample.is_defined()) {
            break;
        }
        add_sample(combination, candidate, active, sample);
        const double before = length;
        solve();
        if (!(length < (1 - least_gain_of_sample) * before)) {
            break;
        }
    }
    return found;
}

} // namespace sg::termination
