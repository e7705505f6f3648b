#include "dense_metric.hpp"

namespace vm {

void DenseMetric::reset(sg::In diagonal, bool rescale) {
    factor_ = diagonal.cwiseSqrt().asDiagonal();
    step_.setZero(diagonal.size());
    partner_.setZero(diagonal.size());
    rescale_ = rescale;
}

void DenseMetric::direct(sg::In gradient, sg::Vector& direction) {
    direction.setZero(gradient.size());
    reduced_.resize(gradient.size());
    for (sg::Index j = 0; j < gradient.size(); ++j) {
        auto column = factor_.col(j);
        column += std::exchange(partner_[j], 0) * step_;
        reduced_[j] = column.dot(gradient);
        direction -= reduced_[j] * column;
    }
}

void DenseMetric::advance(double step, sg::In change, sg::In gradient, sg::Vector& direction) {
    old_direction_.swap(direction);
    old_reduced_.swap(reduced_);
    direct(gradient, direction);
    step_ = step * old_direction_;
    const double curvature = step_.dot(change);
    if (std::exchange(rescale_, false)) {
        // Shanno and Phua's scaling of the first matrix.
        const double scale = std::sqrt(curvature) / (reduced_ - old_reduced_).norm();
        factor_ *= scale;
        reduced_ *= scale;
        old_reduced_ *= scale;
        direction *= scale * scale;
        old_direction_ *= scale * scale;
    }
    const double along = 1 / (std::sqrt(curvature) * old_reduced_.norm());
    partner_ = (old_reduced_ - reduced_) / curvature - along * old_reduced_;
    // The new B'g and -B B'g follow from those of the old B without another pass.
    const double slope = step_.dot(gradient);
    reduced_ += slope * partner_;
    direction -=
        slope * ((direction - old_direction_) / curvature + along * old_direction_) + partner_.dot(reduced_) * step_;
}

} // namespace vm
