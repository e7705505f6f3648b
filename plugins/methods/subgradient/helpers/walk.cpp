#include "walk.hpp"

#include "endings.hpp"

#include <algorithm>

namespace first_order {

Walk::Walk(const sg::Component& method, sg::In start)
    : problem_(method.problem()), backoffs_(&method.counter("backoffs")), projected_(start.size()),
      ray_test_(problem_) {
    current_ = {start, sg::Vector::Zero(start.size()), {}};
    current_.found = problem_.evaluate(current_.x, current_.subgradient);
    if (!current_.found.defined()) {
        throw sg::Error(SG_FAILED, "the objective has no subgradient at the start; choose another start");
    }
    trial_ = current_;
}

double Walk::try_point(sg::In target) {
    double share = 1;
    trial_.x = target;
    for (int attempt = 0; share > 0 && trial_.x != current_.x; ++attempt) {
        if (trial_.x.allFinite()) {
            trial_.found = problem_.evaluate(trial_.x, trial_.subgradient);
            if (trial_.found.defined()) {
                ++moves_;
                idle_tries_ = 0;
                at_edge_of_domain_ = false;
                return share;
            }
        }
        ++*backoffs_;
        share *= back_off_factor(attempt);
        trial_.x = current_.x + share * (target - current_.x);
    }
    trial_ = current_;
    ++idle_tries_;
    at_edge_of_domain_ = share < 1;
    return 1;
}

void Walk::try_step(double& step, sg::Vector& direction) {
    step = std::min(step, longest_move / std::max(1.0, direction.lpNorm<Eigen::Infinity>()));
    unprojected_ = current_.x - step * direction;
    if (problem_.has(SG_TRAIT_FREE)) {
        step *= try_point(unprojected_);
        return;
    }
    problem_.project(current_.x, unprojected_, projected_);
    if (projected_ != unprojected_) {
        direction = (current_.x - projected_) / step;
    }
    step *= try_point(projected_);
}

bool Walk::descends_by(double fall) const {
    return trial_.found.value < current_.found.value && trial_.found.value <= current_.found.value - fall;
}

sg::Iteration Walk::report(double step) {
    constexpr std::int64_t least_patience = 1000;
    const double value = current_.found.value;
    const double norm = current_.found.subgradient_norm;
    if (norm == 0 || (idle_tries_ == 1 && is_blocked(problem_, current_))) {
        return end_stationary(problem_, current_);
    }
    if (at_edge_of_domain_) {
        return end_at_edge_of_domain(current_);
    }
    // A sum of subgradients may take as long to turn round as it took to build.
    if (idle_tries_ > least_patience + moves_) {
        return end_at(current_, SG_STALLED, "The steps no longer move the point.");
    }
    if (ray_test_.shows_unbounded(current_.x, value, norm)) {
        return end_at(current_, SG_UNBOUNDED, sg::termination::RayTest::reason);
    }
    return {current_.x.data(), value, step, norm};
}

void shorten(sg::Vector& p, sg::In g) {
    double share = p.dot(p - g) / (p - g).squaredNorm();
    if (!std::isfinite(share)) { // the squares left the range of numbers, or p is g
        const double unit = (p - g).lpNorm<Eigen::Infinity>();
        share = unit > 0 ? (p / unit).dot((p - g) / unit) / ((p - g) / unit).squaredNorm() : 0;
    }
    p += std::clamp(share, 0.0, 1.0) * (g - p);
}

} // namespace first_order
