#include "scatter.hpp"

namespace vm {

std::optional<sg::Vector> Scatter::next() {
    constexpr int draws = 8;
    stays_near_ = !stays_near_;
    double share = stays_near_ ? random_.uniform(0.02, 0.3) : 1;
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
sg::Vector Scatter::anywhere() {
    const sg::Index n = problem_.n();
    if (problem_.has(SG_TRAIT_BOX)) {
        return problem_.lower().binaryExpr(problem_.upper(),
                                           [&](double low, double high) { return random_.uniform(low, high); });
    }
    const auto extreme_point = [&] {
        sg::Vector point(n);
        std::generate(point.begin(), point.end(), [&] { return random_.normal(); });
        const sg::Vector direction = point;
        if (problem_.has(SG_TRAIT_LMO)) {
            problem_.lmo(direction, point);
        } else {
            const double size =
                std::isfinite(problem_.set().diameter) ? problem_.set().diameter : 1 + problem_.best_point().norm();
            problem_.project_exactly(problem_.best_point() + size * direction, point);
        }
        return point;
    };
    const sg::Vector first = extreme_point();
    const sg::Vector second = extreme_point();
    return first + random_.uniform() * (second - first);
}

bool Scatter::can_start_at(sg::In x) const {
    if (!std::isfinite(x.squaredNorm()) || !problem_.contains(x)) {
        return false;
    }
    sg::Vector subgradient(x.size());
    return (problem_.has(SG_TRAIT_SUBGRADIENTS) ? problem_.evaluate(x, subgradient).value : problem_.value(x)) <
           sg::infinity;
}

} // namespace vm
