#include "cut_projection.hpp"

namespace general {

namespace {

/// The distances between the outer and the inner point, as shares of the set's size, at which the search ends, and up
/// to which its answer stands.
constexpr double closed_share = 2e-15;
constexpr double confirmed_share = 1e-7;
/// The outer point itself is the answer where it misses the set by this much, or by the second once it moves no more.
constexpr double rounding_violation = 1e-15;
constexpr double stuck_violation = Region::usual_tolerance / 2;
/// On a curved face each digit takes several planes for each direction.
constexpr sg::Index least_rounds = 500;
constexpr sg::Index rounds_per_direction = 100;
/// A search is reviewed so many times in those rounds, and ends where the distance has not halved since the last.
constexpr sg::Index reviews = 10;
/// More planes than this slow each round more than they help.
constexpr sg::Index least_planes = 20;
constexpr sg::Index planes_per_direction = 6;
/// A plane from this many times the set's usual size away is too inexact to keep.
constexpr double furthest_kept = 10;

} // namespace

Foot CutProjection::project(sg::In v) {
    const bool is_warm = cuts_.has_value();
    Foot foot = search(v);
    if (is_warm && !foot.is_confirmed) {
        cuts_.reset();
        foot = search(v);
    }
    if (slice_.reach_at(foot.point).norm() > furthest_kept * slice_.reach_at(slice_.interior).norm()) {
        cuts_.reset();
    }
    return foot;
}

void CutProjection::cut(const Excess& excess, const sg::Vector& at) {
    sg::Vector gradient(at.size());
    const double value = excess(at, gradient);
    cuts_->add(slice_.directions.transpose() * gradient, gradient.dot(at - slice_.interior) - value);
}

Foot CutProjection::foot_at(const sg::Vector& point) const {
    const sg::Vector normal = slice_.directions * cuts_->combined_normal();
    return {point, normal, cuts_->combined_limit() - normal.dot(point - slice_.interior)};
}

Foot CutProjection::search(sg::In v) {
    const sg::Index n = slice_.directions.cols();
    double size = slice_.reach_at(slice_.interior).norm();
    HalfSpaces& cuts = cuts_ ? *cuts_ : cuts_.emplace(n, size);
    const sg::Vector target = slice_.directions.transpose() * (v - slice_.interior);
    Foot best{slice_.interior, sg::Vector::Zero(v.size())};
    double least_gap = sg::infinity;
    sg::Vector outer = slice_.interior;
    const sg::Index most_rounds = least_rounds + rounds_per_direction * n;
    double reviewed_gap = sg::infinity;
    for (sg::Index round = 0; round < most_rounds && least_gap > closed_share * size; ++round) {
        if (round % (most_rounds / reviews) == 0) {
            if (least_gap > reviewed_gap / 2) {
                break;
            }
            reviewed_gap = least_gap;
        }
        host_.check_stop();
        const sg::Vector previous = std::exchange(outer, slice_.interior + slice_.directions * cuts.nearest(target));
        // Far along a thin set, the way to the interior point gains next to nothing on a violation of mere rounding.
        const bool is_stuck = outer == previous && round > 0;
        if (violation_(outer) <= (is_stuck ? stuck_violation : rounding_violation)) {
            return foot_at(outer);
        }
        if (is_stuck) {
            break;
        }
        const sg::Vector boundary = pull_inside(excesses_, slice_.interior, outer);
        const double gap = (outer - boundary).norm();
        if (gap < least_gap) {
            least_gap = gap;
            best = foot_at(boundary);
            size = slice_.reach_at(boundary).norm();
        }
        if (cuts.count() > least_planes + planes_per_direction * n) {
            cuts.drop_unused();
        }
        for (const Excess& excess : excesses_) {
            if (value_of(excess, outer) > 0) {
                cut(excess, boundary);
                // The limit of a tangent plane from far away is lost in rounding, and could cut into the set.
                if (gap <= size) {
                    cut(excess, outer);
                }
            }
        }
    }
    best.is_confirmed = least_gap <= confirmed_share * size;
    return best;
}

} // namespace general
