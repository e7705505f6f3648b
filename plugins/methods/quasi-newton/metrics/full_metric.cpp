#include "full_metric.hpp"

namespace quasi_newton {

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
    // s'H^-1 s / s'y exceeds 1 where H was too small along s.
    const double self_scaling = secant.step * length * secant.step * length / curvature;
    const double growth = std::exchange(has_moved_, true) ? std::clamp(self_scaling, 1.0, most_growth) : 1;
    const double root = std::sqrt(growth);
    size_.scale(growth);

    // With s = t d, and p = B'g and q the same for the new g, B becomes sqrt(growth) B + d right', where
    // right = a (p - q) - b p,  a = t sqrt(growth) / s'y,  b = t sqrt(share / s'y) / |p|.
    const double a = secant.step * root / curvature;
    const double b = secant.step * std::sqrt(secant.share / curvature) / length;
    right_ = (a - b) * old_reduced_ - a * reduced_;
    factor_.change(root, old_direction_, right_);

    // The new B'g and -B B'g follow from those of the old B without another pass.
    reduced_ = root * reduced_ + secant.new_slope * right_;
    const double scaled_slope = root * secant.new_slope;
    direction =
        (growth - scaled_slope * a) * direction + (scaled_slope * (a - b) - dot(right_, reduced_)) * old_direction_;
}

} // namespace quasi_newton
