#include "half_spaces.hpp"

namespace general {

HalfSpaces::HalfSpaces(sg::Index dimension, double size) : dual_(dimension, size) {
    dual_.add_point(sg::Vector::Zero(dimension));
}

void HalfSpaces::add(sg::In normal, double limit) {
    const double length = normal.norm();
    if (std::isnormal(length) && std::isfinite(limit)) {
        dual_.add_ray(normal / length, limit / length);
        lengths_.push_back(length);
    } else {
        dual_.add_ray(sg::Vector::Zero(normal.size()));
        lengths_.push_back(1);
    }
}

sg::Vector HalfSpaces::nearest(sg::In target) {
    dual_.solve(target);
    return -dual_.residual();
}

void HalfSpaces::drop_unused() {
    std::vector<double> kept;
    for (sg::Index i = 0; i < count(); ++i) {
        if (dual_.is_used(i + 1)) {
            kept.push_back(lengths_[i]);
        }
    }
    lengths_ = std::move(kept);
    dual_.drop_unused();
}

} // namespace general
