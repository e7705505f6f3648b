#include "minorant.hpp"

namespace steps {

void Minorant::add(const sg::StepState& state, double weight) {
    if (count_ == 0) {
        anchor_ = state.x();
        slope_.setZero(anchor_.size());
        height_ = magnitude_ = weight_ = 0;
    }
    const double rise = state.subgradient().dot(anchor_ - state.x());
    slope_ += weight * state.subgradient();
    height_ += weight * (state.value() - state.epsilon() + rise);
    magnitude_ += weight * (std::abs(state.value()) + std::abs(rise));
    weight_ += weight;
    ++count_;
}

void Minorant::minimise(sg::Problem problem) {
    if (std::isnormal(weight_) && slope_.allFinite()) {
        slope_ /= weight_;
        sg::Vector lowest(slope_.size());
        problem.lmo(slope_, lowest);
        const double terms = magnitude_ / weight_ + slope_.cwiseAbs().dot(lowest.cwiseAbs() + anchor_.cwiseAbs());
        const double rounding =
            4 * std::numeric_limits<double>::epsilon() * std::sqrt(count_ + static_cast<double>(slope_.size())) * terms;
        if (const double bound = height_ / weight_ + slope_.dot(lowest - anchor_) - rounding; bound > bound_) {
            bound_ = bound;
            rounding_ = rounding;
            untried_minimiser_ = std::move(lowest);
        }
    }
    count_ = 0;
}

void Minorant::try_minimiser(sg::Problem problem) {
    if (untried_minimiser_.size() != 0) {
        static_cast<void>(problem.value(std::exchange(untried_minimiser_, {}))); // the host keeps a best point
    }
}

} // namespace steps
