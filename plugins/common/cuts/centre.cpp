#include "centre.hpp"

#include <subgrad/toolkit/kernels/norms.hpp>
#include <subgrad/toolkit/termination/scales.hpp>

namespace bundle {

Centre::Centre(sg::Problem problem, sg::In start)
    : problem_(problem), is_free_(problem.has(SG_TRAIT_FREE)),
      preconditioned_(is_free_ && problem.has(SG_TRAIT_PRECONDITIONER)), lower_(problem.lower()),
      upper_(problem.upper()), position_(sg::Vector::Zero(preconditioned_ ? start.size() : 0)),
      subgradient_(start.size()), here_{.x = start, .step = {}} {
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

void Centre::locate(sg::In step, sg::Vector& point) const {
    point.resize(step.size());
    if (preconditioned_) {
        problem_.precondition(step, point);
        point += x();
    } else if (is_free_) {
        point = x() + step;
    } else {
        for (sg::Index i = 0; i < step.size(); ++i) {
            const double lower = lower_[i];
            const double upper = upper_[i];
            const double inside = std::min(std::max(x()[i] + step[i], lower), upper);
            const double capped = step[i] >= room_above_[i] ? upper : inside;
            point[i] = step[i] <= room_below_[i] ? lower : capped;
        }
    }
}

const Trial& Centre::visit(sg::In x, sg::In step, double allowed_epsilon) {
    constexpr double steepest = 1e140; // its square must not overflow
    trial_.x = x;
    if (preconditioned_) {
        trial_.step = step;
    } else {
        trial_.step = x - here_.x;
    }
    trial_.value = sg::infinity;
    if (!is_finite(x)) {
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
    trial_.cut.slope = subgradient_;
    trial_.cut.error = found.epsilon + trial_.rounding;
    trial_.cut.primal = Primal::latest(problem_);
    if (preconditioned_) {
        problem_.precondition_transpose(subgradient_, trial_.cut.slope);
    }
    trial_.derivative = sg::kernels::dot(trial_.cut.slope, trial_.step);
    return trial_;
}

double Centre::trial_error() const {
    return trial_.cut.error + (value() - trial_.value + trial_.derivative + trial_.cut.rounding_along(trial_.step));
}

Cut Centre::trial_cut() const {
    return {trial_.cut.slope, trial_error(), trial_.step.norm(), trial_.cut.primal};
}

void Centre::move_to_trial() {
    here_ = trial_;
    if (preconditioned_) {
        position_ += here_.step;
    }
    if (!is_free_) {
        measure_room();
    }
}

} // namespace bundle
