#include "oracle.hpp"

namespace foreign {

Oracle::Oracle(sg::Problem problem, nlopt_opt solver)
    : problem_(problem), solver_(solver), lower_(problem.lower()), upper_(problem.upper()),
      worst_value_(problem.best_value()), ray_test_(problem) {
    const nlopt_func callback = [](unsigned n, const double* x, double* gradient, void* self) {
        return static_cast<Oracle*>(self)->answer(sg::ConstMap(x, n), sg::Map(gradient, gradient != nullptr ? n : 0));
    };
    nlopt_set_min_objective(solver, callback, this);
}

void Oracle::rethrow() const {
    if (failure_) {
        std::rethrow_exception(failure_);
    }
}

double Oracle::answer(sg::In x, sg::Out gradient) noexcept {
    has_broken_down_ = has_broken_down_ || !x.allFinite();
    if (!failure_ && !has_broken_down_ && !is_unbounded_) {
        try {
            return visit(x, gradient);
        } catch (...) {
            failure_ = std::current_exception();
        }
    }
    // Some algorithms finish their line search before they look at this.
    nlopt_force_stop(solver_);
    gradient.setZero();
    return worst_value_;
}

double Oracle::visit(sg::In x, sg::Out gradient) {
    // An algorithm that rescales the variables can miss a bound by rounding.
    point_ = x.cwiseMax(lower_).cwiseMin(upper_);
    const sg::Evaluation found =
        gradient.size() > 0 ? problem_.evaluate(point_, gradient) : sg::Evaluation{.value = problem_.value(point_)};

    auto iteration = sg::sized<sg_iteration>();
    if (found.defined()) {
        worst_value_ = std::max(worst_value_, found.value);
        sg::Iteration{.x = point_.data(), .value = found.value, .subgradient_norm = found.subgradient_norm}.write_to(
            iteration);
    } else {
        sg::Iteration{}.write_to(iteration);
    }
    problem_.report_iteration(iteration);
    is_unbounded_ = found.defined() && ray_test_.shows_unbounded(point_, found.value, found.subgradient_norm);
    return found.defined() ? found.value : barrier(gradient);
}

/// Stands in for an undefined value, since an infinity would wreck NLopt's interpolations: a paraboloid around the best
/// point, which here is higher than any value seen.
double Oracle::barrier(sg::Out gradient) const {
    const double best = problem_.best_value();
    const double spread = worst_value_ - best + std::abs(best);
    const double height = spread > 0 ? 2 * spread : 1;
    if (gradient.size() > 0) {
        gradient = point_ - problem_.best_point();
        const double distance_squared = gradient.squaredNorm();
        gradient *= distance_squared > 0 ? 2 * height / distance_squared : 0;
    }
    return best + height;
}

} // namespace foreign
