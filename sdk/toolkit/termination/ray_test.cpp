#include "ray_test.hpp"

namespace sg::termination {

RayTest::RayTest(Problem problem) : problem_(problem), bounded_(problem.has(SG_TRAIT_BOUNDED)) {
    for (Vector* vector : {&plane_.x, &valley_.x, &stride_, &probe_, &unprojected_}) {
        vector->resize(bounded_ ? 0 : problem.n());
    }
}

bool RayTest::shows_unbounded(In x, double value, double subgradient_norm) {
    return !bounded_ && (on_endless_plane(x, value, subgradient_norm) || in_endless_valley(x, value));
}

bool RayTest::on_endless_plane(In x, double value, double subgradient_norm) {
    descents_ = value < last_value_ && subgradient_norm == last_norm_ ? descents_ + 1 : 0;
    last_value_ = value;
    last_norm_ = subgradient_norm;
    if (descents_ < descents_needed_ / 2) {
        return false;
    }
    if (descents_ == descents_needed_) {
        if (falls_forever(plane_, x, value)) {
            return true;
        }
        descents_needed_ *= 2;
    }
    if (descents_ == descents_needed_ / 2) {
        plane_.move_to(x, value);
    }
    return false;
}

bool RayTest::in_endless_valley(In x, double value) {
    if (++iterations_ < next_review_) {
        return false;
    }
    // Steps of 1/k, the shortest that still reach every point, fall equally far in each doubling.
    const double fall = valley_.value - value;
    if (last_fall_ > 0 && fall >= 0.9 * last_fall_ && falls_forever(valley_, x, value)) {
        return true;
    }
    last_fall_ = fall;
    valley_.move_to(x, value);
    next_review_ *= 2;
    return false;
}

bool RayTest::falls_forever(const Mark& from, In x, double value) {
    constexpr double growth = 1e6;
    constexpr double horizon = 1e290;
    constexpr double least_share = 0.01; // of the fall that the iterates' own slope predicts

    stride_ = growth * (x - from.x);
    double least_fall = growth * least_share * (from.value - value);
    bool fell = false;
    while (stride_.lpNorm<Eigen::Infinity>() < horizon) {
        probe_ = x + stride_;
        if (problem_.has(SG_TRAIT_PROJECTION)) {
            unprojected_ = probe_;
            problem_.project_exactly(unprojected_, probe_);
        }
        fell = problem_.contains(probe_) && problem_.value(probe_) < value - least_fall;
        if (!fell) {
            break;
        }
        stride_ *= growth;
        least_fall *= growth;
    }
    return fell;
}

} // namespace sg::termination
