#include "minorant.hpp"

#include <subgrad/cpp/lmo_error.hpp>

namespace steps {

void Minorant::add(sg::In x, double height, sg::In slope, double weight) {
    if (count_ == 0) {
        anchor_ = x;
        slope_.setZero(anchor_.size());
        height_ = magnitude_ = weight_ = 0;
    }
    const double rise = slope.dot(anchor_ - x);
    slope_ += weight * slope;
    height_ += weight * (height + rise);
    magnitude_ += weight * (std::abs(height) + std::abs(rise));
    weight_ += weight;
    ++count_;
}

void Minorant::add_from_inside(sg::Problem problem, const sg::StepState& state) {
    constexpr double share = 1e-6;
    const double* middle = problem.set().feasible_point;
    sg::Vector inside = state.x();
    if (middle != nullptr) {
        inside += share * (sg::ConstMap(middle, inside.size()) - inside);
    }
    sg::Vector slope(inside.size());
    const bool is_new = inside != state.x() && problem.contains(inside);
    const sg::Evaluation found = is_new ? problem.evaluate(inside, slope) : sg::Evaluation{};
    if (found.defined()) {
        add(inside, found.value, slope, 1);
    } else {
        add(state, 1);
    }
}

void Minorant::minimise(sg::Problem problem) {
    if (std::isnormal(weight_) && slope_.allFinite()) {
        slope_ /= weight_;
        lowest_.resize(slope_.size());
        problem.lmo(slope_, lowest_);
        const double terms = magnitude_ / weight_ + slope_.cwiseAbs().dot(lowest_.cwiseAbs() + anchor_.cwiseAbs());
        const double rounding =
            4 * std::numeric_limits<double>::epsilon() * std::sqrt(count_ + static_cast<double>(slope_.size())) * terms;
        const double least = height_ / weight_ + slope_.dot(lowest_ - anchor_) - sg::lmo_error(problem);
        if (const double bound = least - rounding; bound > bound_) {
            bound_ = bound;
            rounding_ = rounding;
            minimiser_ = lowest_;
            is_minimiser_untried_ = true;
        }
    }
    count_ = 0;
}

void Minorant::try_minimiser(sg::Problem problem) {
    if (std::exchange(is_minimiser_untried_, false)) {
        static_cast<void>(problem.value(minimiser_)); // the host keeps a best point
    }
}

} // namespace steps
