#include "projector.hpp"

namespace sg {

Projector::Projector(Problem problem, In feasible)
    : problem_(problem), exact_(problem.has(SG_TRAIT_PROJECTION)), centre_(feasible) {}

void Projector::project(In v, Vector& nearest) {
    nearest = v;
    if (exact_) {
        problem_.project_exactly(v, nearest);
    } else if (problem_.violation(v) > 0) {
        project_by_lmo(v, nearest);
    }
}

double Projector::slack_along(In normal, In foot, In x) const {
    Vector furthest = foot;
    if (exact_ && problem_.has(SG_TRAIT_LMO)) {
        problem_.lmo(-normal, furthest);
    }
    // A tilt below this share is the projection's usual error, and would only blunt the plane.
    constexpr double usual_tilt = 1e-6;
    const Eigen::ArrayXd terms = normal.array() * (furthest - foot).array();
    return std::max(normal.dot((terms.sum() > usual_tilt * terms.abs().sum() ? furthest : Vector(foot)) - x), 0.0);
}

void Projector::project_by_lmo(In v, Vector& nearest) {
    Vector target = v - centre_;
    Vector vertex(v.size());
    if (!vertices_) {
        problem_.lmo(-target, vertex);
        size_ = (vertex - centre_).norm();
        problem_.lmo(target, nearest);
        size_ = std::max(size_, (nearest - centre_).norm());
        // Across a flat set, those two may be the same point.
        if (const double diameter = problem_.set().diameter; std::isfinite(diameter) && size_ < 1e-3 * diameter) {
            size_ = diameter;
        }
        if (size_ == 0) {
            nearest = centre_;
            return;
        }
        vertices_.emplace(v.size(), size_);
        vertices_->add_point(vertex - centre_);
    }
    // From further away, rounding would hide the whole set.
    target *= std::min(1.0, 1e10 * size_ / target.norm());
    vertices_->solve(target);
    for (Index calls = 100 + 20 * v.size(); calls > 0; --calls) {
        vertices_->drop_unused();
        problem_.lmo(vertices_->residual(), vertex);
        vertices_->add_point(vertex - centre_);
        if (!vertices_->solve(target)) {
            break;
        }
    }
    // Rounding must not take a point across a bound, where the objective may be undefined.
    nearest = (centre_ + vertices_->combination()).cwiseMax(problem_.lower()).cwiseMin(problem_.upper());
}

} // namespace sg
