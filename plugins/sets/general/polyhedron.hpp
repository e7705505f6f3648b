#pragma once

#include "faces.hpp"

namespace general {

/// Linear rows and bounds. Refuses a set that is empty.
class Polyhedron : public Region {
public:
    Polyhedron(sg::Host host, std::vector<Row> rows, Bounds bounds);

    double violation(sg::In x) override;
    void lmo(sg::In direction, sg::Out minimiser) override;

private:
    Foot foot_of(sg::In v, Metric metric) override;
    void find_extent();

    Bounds bounds_;
    sg::Vector crossings_; ///< a typical magnitude of each variable
    std::optional<RowViolation> row_violation_;
    std::optional<Faces> scaled_;
    std::optional<Faces> euclidean_; ///< only where the units are mixed
    sg::Vector anchor_;              ///< the point nearest to the origin
};

} // namespace general
