#pragma once

#include "region.hpp"

#include <subgrad/toolkit/hull/box_qp.hpp>

namespace general {

/// Linear rows and bounds. Refuses a set that is empty.
class Polyhedron : public Region {
public:
    Polyhedron(sg::Host host, std::vector<Row> rows, Bounds bounds);

    double violation(sg::In x) override;
    void project(sg::In v, sg::Out nearest) override;

private:
    /// A face that is a variable's bound.
    struct Side {
        sg::Index face;
        sg::Index variable;
        double bound;
    };

    void list_faces(const std::vector<Row>& rows);
    /// The nearest point to v, accurate relative to its distance from `origin`.
    sg::Vector solve(sg::hull::BoxQp& dual, sg::In origin, sg::In v) const;
    /// False where that does not reach the set.
    bool project_from(sg::In origin, sg::In v, sg::Out nearest);
    void find_extent(sg::Host host);

    Bounds bounds_;
    sg::Vector units_;
    std::optional<RowViolation> row_violation_;
    sg::hull::BoxQp faces_; ///< normal'x <= limit, or = limit
    sg::Vector limits_;
    std::vector<Side> sides_;
    sg::Vector anchor_; ///< the point nearest to the origin
};

} // namespace general
