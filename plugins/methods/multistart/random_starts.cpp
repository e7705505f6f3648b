#include "random_starts.hpp"

namespace multistart {

std::optional<sg::Vector> RandomStarts::next() {
    // A near start goes far enough to leave the best point's basin in a few coordinates, and keeps most of them.
    constexpr double least_share = 0.02;
    constexpr double most_share = 0.3;
    // Each draw that finds no value halves the distance from the best point, which has one.
    constexpr int draws = 8;
    stays_near_ = !stays_near_;
    double share = stays_near_ ? random_.uniform(least_share, most_share) : 1;
    for (int draw = 0; draw < draws; ++draw, share /= 2) {
        const sg::Vector best = problem_.best_point();
        sg::Vector x = (best + share * (anywhere() - best)).cwiseMax(problem_.lower()).cwiseMin(problem_.upper());
        if (can_start_at(x)) {
            return x;
        }
    }
    return std::nullopt;
}

/// Uniform in a box, and otherwise on the chord between two random extreme points.
sg::Vector RandomStarts::anywhere() {
    if (problem_.has(SG_TRAIT_BOX)) {
        return in_box();
    }
    const sg::Vector first = extreme_point();
    const sg::Vector second = extreme_point();
    return first + random_.uniform() * (second - first);
}

/// An infinite bound gives way to the objective's suggestion, or else to best_i +- 2 max(|best|_inf, 1), which spans
/// the origin.
sg::Vector RandomStarts::in_box() {
    const sg::Vector best = problem_.best_point();
    const double width = 2 * std::max(best.lpNorm<Eigen::Infinity>(), 1.0);
    const auto finite = [&](double bound, const double* suggested, sg::Index i) {
        const bool is_suggested = suggested != nullptr && std::isfinite(suggested[i]);
        return std::isfinite(bound) ? bound : is_suggested ? suggested[i] : best[i] + std::copysign(width, bound);
    };
    sg::Vector x = problem_.lower();
    const sg::Vector upper = problem_.upper();
    for (sg::Index i = 0; i < x.size(); ++i) {
        x[i] = random_.uniform(finite(x[i], variables_.suggested_lower, i),
                               finite(upper[i], variables_.suggested_upper, i));
    }
    return x;
}

sg::Vector RandomStarts::extreme_point() {
    sg::Vector direction(problem_.n());
    std::generate(direction.begin(), direction.end(), [&] { return random_.normal(); });
    sg::Vector point(problem_.n());
    if (problem_.has(SG_TRAIT_LMO)) {
        problem_.lmo(direction, point);
    } else {
        const double diameter = problem_.set().diameter;
        const double size = std::isfinite(diameter) ? diameter : 1 + problem_.best_point().norm();
        problem_.project_exactly(problem_.best_point() + size * direction, point);
    }
    return point;
}

bool RandomStarts::can_start_at(sg::In x) const {
    if (!std::isfinite(x.squaredNorm()) || !problem_.contains(x)) {
        return false;
    }
    sg::Vector subgradient(x.size());
    return (problem_.has(SG_TRAIT_SUBGRADIENTS) ? problem_.evaluate(x, subgradient).value : problem_.value(x)) <
           sg::infinity;
}

} // namespace multistart
