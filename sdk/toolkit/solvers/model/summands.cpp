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

} // namespace

void Summands::project_slopes(Out y) const {
    for (Index i = 0; i < std::ssize(rows); ++i) {
        y[i] = rows[i].slopes.nearest(y[i]);
    }
    for (const Group& group : groups) {
        auto own = y.segment(group.first, group.size);
        if (group.is_cone()) {
            project_on_polar_cone(own);
        } else if (const double squares = own.squaredNorm(); squares > group.weight * group.weight) {
            own *= group.weight / std::sqrt(squares);
        }
    }
}

} // namespace sg::solvers
