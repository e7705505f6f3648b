#include "stationarity.hpp"

namespace first_order {

bool is_blocked(sg::Problem problem, sg::In x, double value, sg::In g) {
    sg::Vector reached(x.size());
    if (problem.has(SG_TRAIT_LMO)) {
        problem.lmo(g, reached);
        return g.dot(x - reached) <= problem.tolerance() * std::abs(value);
    }
    if (problem.has(SG_TRAIT_BOX)) {
        const sg::Vector ahead = (g.array() > 0).select(problem.lower(), problem.upper());
        return (g.array() == 0 || x.array() == ahead.array()).all();
    }
    const double size = x.lpNorm<Eigen::Infinity>();
    const double length = size > 0 ? size : 1; // too long to be lost in rounding
    problem.project_exactly(x - length * (g / g.lpNorm<Eigen::Infinity>()), reached);
    return (reached - x).lpNorm<Eigen::Infinity>() <= problem.tolerance() * length;
}

} // namespace first_order
