#include "dense_metric.hpp"

namespace vm {

void DenseMetric::reset(sg::In diagonal) {
    const sg::Index n = diagonal.size();
    lower_.setZero();
    for (sg::Index j = 0, first = 0; j < n; first += n - j, ++j) {
        lower_[first] = diagonal[j];
    }
    step_.setZero(n);
    partner_.setZero(n);
    fresh_ = true;
}

void DenseMetric::direct(sg::In gradient, sg::Vector& direction) {
    const sg::Index n = gradient.size();
    direction.setZero(n);
    for (sg::Index j = 0, first = 0; j < n; first += n - j, ++j) {
        const sg::Index length = n - j;
        auto column = lower_.segment(first, length);
        column += partner_[j] * step_.tail(length) + step_[j] * partner_.tail(length);
        direction[j] -= column.dot(gradient.tail(length));
        direction.tail(length - 1) -= gradient[j] * column.tail(length - 1);
    }
    partner_.setZero();
}

void DenseMetric::advance(sg::In step, sg::In change, sg::In gradient, sg::Vector& direction) {
    image_ = direction;
    direct(gradient, direction);
    image_ -= direction;
    const double curvature = step.dot(change);
    if (std::exchange(fresh_, false)) {
        // Shanno and Phua's scaling of the first matrix.
        const double factor = curvature / change.dot(image_);
        lower_ *= factor;
        image_ *= factor;
        direction *= factor;
    }
    step_ = step;
    partner_ = ((1 + change.dot(image_) / curvature) / 2 * step - image_) / curvature;
    direction -= partner_.dot(gradient) * step_ + step_.dot(gradient) * partner_;
}

} // namespace vm
