#include "centre.hpp"

#include <subgrad/toolkit/termination/scales.hpp>

namespace bundle {

Centre::Centre(sg::Problem problem, sg::In start)
    : problem_(problem), preconditioned_(problem.has(SG_TRAIT_FREE | SG_TRAIT_PRECONDITIONER)), lower_(problem.lower()),
      upper_(problem.upper()), position_(start), subgradient_(start.size()), here_{.x = start, .step = {}} {
    if (preconditioned_) {
        position_.setZero();
    }
    here_ = visit(start, sg::Vector::Zero(start.size()), 0);
    if (here_.value == sg::infinity) {
        throw sg::Error(SG_FAILED, "the subgradient at the start is not finite, or too large; choose another start");
    }
    measure_room();
}

void Centre::measure_room() {
    room_below_ = lower_ - x();
    room_above_ = upper_ - x();
}

double Centre::first_t() const {
    // The step that would bring the value to zero, kept between these shares of the point's length.
    constexpr double shortest = 0.01;
    constexpr double usual = 0.1; // where there is no such step
    const double slope = cut().slope.norm();
    const double size = position_.norm();
    const double to_zero = std::abs(value()) / slope;
    double length = size > 0 ? usual * size : 1;
    if (to_zero > 0 && to_zero < sg::infinity) {
        length = size > 0 ? std::clamp(to_zero, shortest * size, size) : to_zero;
    }
    if (problem_.set().diameter > 0) {
        length = std::min(length, problem_.set().diameter);
    }
    return slope > 0 ? length / slope : length;
}

sg::Vector Centre::point_at(sg::In step) const {
    sg::Vector point(step.size());
    if (preconditioned_) {
        problem_.precondition(step, point);
        return point + x();
    }
    for (sg::Index i = 0; i < step.size(); ++i) {
        const double inside = std::clamp(x()[i] + step[i], lower_[i], upper_[i]);
        point[i] = step[i] >= room_above_[i] ? upper_[i] : inside;
        point[i] = step[i] <= room_below_[i] ? lower_[i] : point[i];
    }
    return point;
}

const Trial& Centre::visit(sg::In x, sg::In step, double allowed_epsilon) {
    constexpr double steepest = 1e140; // its square must not overflow
    trial_.x = x;
    trial_.step = preconditioned_ ? sg::Vector(step) : sg::Vector(x - here_.x);
    trial_.value = sg::infinity;
    if (!x.allFinite()) {
        return trial_;
    }
    subgradient_[0] = sg::undefined;
    const sg::Evaluation found = problem_.evaluate(x, subgradient_, allowed_epsilon);
    if (!found.defined() || !(found.subgradient_norm < steepest)) {
        return trial_;
    }
    trial_.value = found.value;
    trial_.subgradient_norm = found.subgradient_norm;
    trial_.rounding = sg::termination::roundings_per_cut * sg::termination::rounding_at(x, found.value, subgradient_);
    trial_.cut = {.slope = subgradient_, .error = found.epsilon + trial_.rounding, .primal = Primal::latest(problem_)};
    if (preconditioned_) {
        problem_.precondition_transpose(subgradient_, trial_.cut.slope);
    }
    return trial_;
}

Cut Centre::trial_cut() const {
    Cut cut = trial_.cut;
    cut.move_centre(-trial_.step, value() - trial_.value);
    return cut;
}

void Centre::move_to_trial() {
    here_ = trial_;
    position_ = preconditioned_ ? sg::Vector(position_ + here_.step) : here_.x;
    measure_room();
}

} // namespace bundle
