#include "dual_sum.hpp"

namespace first_order {

void DualSum::start(sg::In x) {
    walk_ = Walk(*this, x);
    origin_ = target_ = x;
    sum_.setZero(x.size());
    size_ = given_size_.value_or(estimated_size());
    terms_ = 0;
}

sg::Iteration DualSum::advance(double share) {
    const Point& current = walk_.current();
    sum_ += current.subgradient;
    const double step = size_ / std::sqrt(++terms_);
    unprojected_ = origin_ - step * sum_;
    if (!unprojected_.allFinite()) {
        return {.outcome = SG_STALLED, .reason = "The step left the range of numbers; a smaller size would help."};
    }
    problem().project_exactly(unprojected_, target_);
    if (share < 1) {
        target_ = current.x + share * (target_ - current.x);
    }
    walk_.try_point(target_);
    walk_.accept();
    return walk_.report(step);
}

double DualSum::estimated_size() const {
    const double diameter = problem().set().diameter;
    const double distance = std::isfinite(diameter) ? diameter / 2 : std::max(1.0, origin_.stableNorm());
    const double norm = walk_.current().found.subgradient_norm;
    return norm > 0 ? distance / norm : 0;
}

} // namespace first_order
