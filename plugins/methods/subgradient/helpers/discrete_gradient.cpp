#include "discrete_gradient.hpp"

#include <algorithm>

namespace first_order {

DiscreteGradient::DiscreteGradient(const sg::Component& method, double ratio)
    : problem_(method.problem()), random_(method.host().random()), ratio_(ratio), lower_(problem_.lower()),
      upper_(problem_.upper()) {}

void DiscreteGradient::measure(sg::In x, double value, double spacing) {
    constexpr double resolution = 1e-12; // a shorter stair would measure rounding
    probe_ = x;
    value_ = value;
    slopes_.setZero(x.size());
    signs_.setZero(x.size());
    for (sg::Index j = 0; j < x.size(); ++j) {
        spacing *= ratio_;
        const double width = upper_[j] - lower_[j];
        const double least = resolution * std::max(std::abs(x[j]), resolution * width);
        const double length = std::min(std::max(spacing, least), width / 2);
        const double stride = (random_.bits() & 1U) != 0 ? length : -length;
        for (const double attempt : {stride, -stride, stride / 1000, -stride / 1000}) {
            if (climb(j, attempt)) {
                break;
            }
        }
    }
}

bool DiscreteGradient::climb(sg::Index j, double stride) {
    const double from = probe_[j];
    const double to = from + stride;
    if (to == from || to < lower_[j] || to > upper_[j]) {
        return false;
    }
    probe_[j] = to;
    const double value = problem_.value(probe_);
    const double slope = (value - value_) / (to - from);
    if (!std::isfinite(slope)) {
        probe_[j] = from;
        return false;
    }
    slopes_[j] = slope;
    signs_[j] = std::copysign(1.0, stride);
    value_ = value;
    return true;
}

} // namespace first_order
