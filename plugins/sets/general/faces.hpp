#pragma once

#include "region.hpp"

#include <subgrad/toolkit/hull/box_qp.hpp>

namespace general {

/// Projects onto linear rows and bounds, with each variable's distance measured in its unit. A dual active-set method,
/// which starts from the last active set.
class Faces {
public:
    Faces(const std::vector<Row>& rows, Bounds bounds, sg::Vector units, Violation violation);

    /// The nearest point to v, accurate relative to its distance from `origin`. None where that misses the set by more
    /// than the tolerance.
    std::optional<sg::Vector> project(sg::In origin, sg::In v, double tolerance);
    /// After the projection of a point against the direction: by how much direction'x may exceed its least value on the
    /// part of the set within the box.
    [[nodiscard]] double duality_gap(sg::In direction, sg::In x, const Bounds& box) const;
    /// The distance of the furthest face from 0, in the units.
    [[nodiscard]] double furthest() const { return limits_.size() != 0 ? limits_.cwiseAbs().maxCoeff() : 0; }

private:
    /// A face that is a variable's bound. These come after the rows.
    struct Side {
        sg::Index face;
        sg::Index variable;
        double bound;
    };

    sg::Vector solve(sg::hull::BoxQp& dual, sg::In origin, sg::In v) const;

    Bounds bounds_;
    sg::Vector units_;
    Violation violation_;
    sg::hull::BoxQp dual_; ///< normal'(x / units) <= limit, or = limit
    sg::Vector limits_;
    std::vector<Side> sides_;
};

} // namespace general
