#include "endings.hpp"

#include <subgrad/cpp/lmo_error.hpp>
#include <subgrad/toolkit/termination/probes.hpp>

namespace first_order {

bool is_blocked(sg::Problem problem, const Point& point) {
    const sg::Vector& x = point.x;
    const sg::Vector& g = point.subgradient;
    sg::Vector reached(x.size());
    if (problem.has(SG_TRAIT_LMO)) {
        problem.lmo(g, reached);
        return g.dot(x - reached) + sg::lmo_error(problem) <= problem.tolerance() * std::abs(point.found.value);
    }
    if (problem.has(SG_TRAIT_BOX)) {
        const sg::Vector ahead = (g.array() > 0).select(problem.lower(), problem.upper());
        return (g.array() == 0 || x.array() == ahead.array()).all();
    }
    const double size = x.lpNorm<Eigen::Infinity>();
    const double length = size > 0 ? size : 1; // too long to be lost in rounding
    problem.project_exactly(x - length * (g / g.lpNorm<Eigen::Infinity>()), reached);
    // A variable in large units has a small slope, and its share of the step must show too.
    const double least_share =
        (g.array() != 0).select(g.array().abs(), sg::infinity).minCoeff() / g.lpNorm<Eigen::Infinity>();
    const double moved = (reached - x).lpNorm<Eigen::Infinity>() / length;
    return std::max(moved, std::numeric_limits<double>::epsilon()) <= problem.tolerance() * least_share;
}

sg::Iteration end_at(const Point& point, sg_outcome outcome, const char* reason) {
    return {point.x.data(), point.found.value, 0, point.found.subgradient_norm, outcome, reason};
}

sg::Iteration end_stationary(sg::Problem problem, const Point& point) {
    // The result is the best point, about which a stationary point elsewhere says nothing.
    const double best = problem.best_value();
    if (point.found.value - best > problem.tolerance() * std::abs(best)) {
        return end_at(point, SG_STALLED, "The iterates came to rest at a point that is worse than the best one seen.");
    }
    if (!problem.has(SG_TRAIT_CONVEX)) {
        sg::Random random(static_cast<std::uint64_t>(problem.evaluations()));
        const double size = std::abs(best);
        if (sg::termination::probes_find_lower(problem, random, size, problem.tolerance() * size)) {
            return end_at(point, SG_STALLED,
                          "The iterates came to rest at a saddle or a peak: a point nearby is better.");
        }
    }
    return end_at(point, SG_CONVERGED,
                  point.found.subgradient_norm == 0
                      ? "The subgradient is zero, which for a nonconvex objective need not mean an optimum."
                      : "The set leaves no way to improve along the subgradient.");
}

sg::Iteration end_at_edge_of_domain(const Point& point) {
    return end_at(point, SG_STALLED,
                  "The objective is undefined after every step from the last iterate, however short.");
}

} // namespace first_order
