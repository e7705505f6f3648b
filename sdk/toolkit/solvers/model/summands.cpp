#include "summands.hpp"

namespace sg::solvers {
namespace {

/// Onto the negative of the second-order cone.
void project_on_polar_cone(Out y) {
    const double height = -y[0];
    const double radius = y.tail(y.size() - 1).norm();
    if (radius <= -height) {
        y.setZero();
    } else if (radius > height) {
        y[0] = -(height + radius) / 2;
        y.tail(y.size() - 1) *= -y[0] / radius;
    }
}

template <class Segment> void project_on_ball(Segment y, double radius) {
    y *= radius / std::sqrt(std::max({y.squaredNorm(), radius * radius, std::numeric_limits<double>::min()}));
}

} // namespace

void Summands::project_slopes(Out y) const {
    for (Index i = 0; i < std::ssize(rows); ++i) {
        y[i] = rows[i].slopes.nearest(y[i]);
    }
    for (const Group& group : groups) {
        if (group.is_cone()) {
            project_on_polar_cone(y.segment(group.first, group.size));
        } else if (group.size == 2) { // the gradients of a picture, for which a loop would cost more than the work
            project_on_ball(y.segment<2>(group.first), group.weight);
        } else {
            project_on_ball(y.segment(group.first, group.size), group.weight);
        }
    }
}

} // namespace sg::solvers
