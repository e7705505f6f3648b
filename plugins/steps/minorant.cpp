#include "minorant.hpp"

namespace steps {

void Minorant::add(const sg::StepState& state, double weight) {
    if (count_ == 0) {
        anchor_ = state.x();
        slope_.setZero(anchor_.size());
    }
    const double rise = state.subgradient().dot(anchor_ - state.x());
    slope_ += weight * state.subgradient();
    height_ += weight * (state.value() - state.epsilon() + rise);
    magnitude_ += weight * (std::abs(state.value()) + std::abs(rise));
    weight_ += weight;
    ++count_;
}

void Minorant::report_bound(sg::Problem problem) {
    if (std::isnormal(weight_) && slope_.allFinite()) {
        slope_ /= weight_;
        sg::Vector lowest(slope_.size());
        problem.lmo(slope_, lowest);
        const double terms = magnitude_ / weight_ + slope_.cwiseAbs().dot(lowest.cwiseAbs() + anchor_.cwiseAbs());
        const double rounding =
            4 * std::numeric_limits<double>::epsilon() * std::sqrt(count_ + static_cast<double>(slope_.size())) * terms;
        problem.report_bound(height_ / weight_ + slope_.dot(lowest - anchor_) - rounding, 2 * rounding);
    }
    *this = {};
}

} // namespace steps
