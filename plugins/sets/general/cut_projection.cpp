#include "cut_projection.hpp"

#include "half_spaces.hpp"

#include <stdexcept>

namespace general {

sg::Vector project_by_cuts(sg::Host host, const std::vector<Excess>& excesses, const Slice& slice, sg::In v) {
    const sg::Index n = slice.directions.cols();
    const double size = slice.box.reach().norm();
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
        }
        if (cuts.count() > 20 + 6 * n) {
            cuts.drop_unused();
        }
        for (const Excess& excess : excesses) {
            if (value_of(excess, outer) > 0) {
                cut(excess, boundary);
                cut(excess, outer);
            }
        }
    }
    if (least_gap > 1e-7 * size) {
        throw std::runtime_error(
            "a projection onto the set could not be confirmed. The constraints must be convex, and should be smooth");
    }
    return best;
}

} // namespace general
