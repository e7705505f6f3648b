#include "cut_projection.hpp"

#include "half_spaces.hpp"

namespace general {

std::optional<sg::Vector> project_by_cuts(sg::Host host, const std::vector<Excess>& excesses, const Slice& slice,
                                          sg::In v) {
    const sg::Index n = slice.directions.cols();
    double size = slice.reach_at(slice.interior).norm();
    const sg::Vector target = slice.directions.transpose() * (v - slice.interior);
    HalfSpaces cuts(n, size);
    sg::Vector gradient(v.size());
    const auto cut = [&](const Excess& excess, const sg::Vector& at) {
        const double value = excess(at, gradient);
        cuts.add(slice.directions.transpose() * gradient, gradient.dot(at - slice.interior) - value);
    };
    sg::Vector best = slice.interior;
    double least_gap = sg::infinity;
    sg::Vector previous = slice.interior;
    for (sg::Index round = 0; round < 500 + 100 * n && least_gap > 2e-15 * size; ++round) {
        host.check_stop();
        const sg::Vector outer = slice.interior + slice.directions * cuts.nearest(target);
        if (outer == previous && round > 0) {
            break;
        }
        previous = outer;
        const sg::Vector boundary = pull_inside(excesses, slice.interior, outer);
        if (const double gap = (outer - boundary).norm(); gap < least_gap) {
            least_gap = gap;
            best = boundary;
            size = slice.reach_at(best).norm();
        }
        if (cuts.count() > 20 + 6 * n) {
            cuts.drop_unused();
        }
        // The limit of a tangent plane from far away is lost in rounding, and could cut into the set.
        const bool is_near = (outer - boundary).norm() <= size;
        for (const Excess& excess : excesses) {
            if (value_of(excess, outer) > 0) {
                cut(excess, boundary);
                if (is_near) {
                    cut(excess, outer);
                }
            }
        }
    }
    return least_gap <= 1e-7 * size ? std::optional(best) : std::nullopt;
}

} // namespace general
