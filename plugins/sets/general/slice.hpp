#pragma once

#include <subgrad/cpp/basics.hpp>

namespace general {

/// Where a projection is sought: from a point inside the set, along orthonormal directions.
struct Slice {
    sg::Vector interior;
    Eigen::MatrixXd directions;
    sg::Vector widths; ///< roughly how far the set reaches from that point, where it does not go on without end

    /// The part of a vector that lies along those directions.
    [[nodiscard]] sg::Vector along(sg::In vector) const {
        if (directions.cols() == vector.size()) {
            return vector;
        }
        const sg::Vector coordinates = directions.transpose() * vector;
        return directions * coordinates;
    }
    /// The nearest point that they reach.
    [[nodiscard]] sg::Vector flatten(sg::In x) const {
        return directions.cols() == x.size() ? sg::Vector(x) : sg::Vector(interior + along(x - interior));
    }
    /// Those widths, or more where x is further out.
    [[nodiscard]] sg::Vector widths_at(sg::In x) const { return widths.cwiseMax((x - interior).cwiseAbs()); }
    /// The magnitude of each variable, between the interior and x.
    [[nodiscard]] sg::Vector reach_at(sg::In x) const { return interior.cwiseAbs() + widths_at(x); }
};

} // namespace general
