#include "full_metric.hpp"

namespace vm {

void FullMetric::reset(const sg::Vector& units, double size, bool keep_size, sg::In gradient, sg::Vector& direction) {
    size_.reset(size, keep_size);
    has_moved_ = false;
    factor_.reset(units);
    factor_.apply(gradient, size, reduced_, direction);
}

void FullMetric::advance(const Secant& secant, sg::Vector& direction) {
    constexpr double most_growth = 2; // more would undo what H has learnt of the kinks
    old_direction_.swap(direction);
    old_reduced_.swap(reduced_);
    size_.follow(secant);
    factor_.apply(secant.gradient, size_.value(), reduced_, direction);
    old_reduced_.conservativeResizeLike(sg::Vector::Zero(reduced_.size()));

    const double curvature = secant.curvature();
    const double length = norm(old_reduced_);
    const double shortfall = secant.step * length * secant.step * length / curvature;
    const double growth = std::exchange(has_moved_, true) ? std::clamp(shortfall, 1.0, most_growth) : 1;
    const double root = std::sqrt(growth);
    size_.scale(growth);

    // B becomes root B + old_direction partner'.
    const double across = secant.step * root / curvature;
    const double along = secant.step * std::sqrt(secant.share / curvature) / length;
    partner_ = (across - along) * old_reduced_ - across * reduced_;
    factor_.change(root, old_direction_, partner_);

    // The new B'g and -B B'g follow from those of the old B without another pass.
    reduced_ = root * reduced_ + secant.new_slope * partner_;
    const double pull = root * secant.new_slope;
    direction =
        (growth - pull * across) * direction + (pull * (across - along) - dot(partner_, reduced_)) * old_direction_;
}

} // namespace vm
