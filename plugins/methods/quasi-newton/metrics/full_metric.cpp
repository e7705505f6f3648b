#include "full_metric.hpp"

namespace vm {

void FullMetric::reset(const sg::Vector& units, double size, bool keep_size, sg::In gradient, sg::Vector& direction) {
    size_.reset(size, keep_size);
    has_moved_ = false;
    factor_.reset(units);
    factor_.apply(gradient, size, reduced_, direction);
}

void FullMetric::advance(const Move& move, sg::Vector& direction) {
    constexpr double most_growth = 2;
    old_direction_.swap(direction);
    old_reduced_.swap(reduced_);
    size_.follow(move);
    factor_.apply(move.gradient, size_.value(), reduced_, direction);
    old_reduced_.conservativeResizeLike(sg::Vector::Zero(reduced_.size()));

    const double curvature = move.curvature();
    const double length = norm(old_reduced_);
    const double shortfall = move.step * length * move.step * length / curvature;
    const double growth = std::exchange(has_moved_, true) ? std::clamp(shortfall, 1.0, most_growth) : 1;
    const double root = std::sqrt(growth);
    size_.scale(growth);

    // B becomes root B + old_direction partner'.
    const double across = move.step * root / curvature;
    const double along = move.step * std::sqrt(move.share / curvature) / length;
    partner_ = (across - along) * old_reduced_ - across * reduced_;
    factor_.change(root, old_direction_, partner_);

    // The new B'g and -B B'g follow from those of the old B without another pass.
    reduced_ = root * reduced_ + move.new_slope * partner_;
    const double pull = root * move.new_slope;
    direction =
        (growth - pull * across) * direction + (pull * (across - along) - dot(partner_, reduced_)) * old_direction_;
}

} // namespace vm
