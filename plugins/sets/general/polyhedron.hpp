#pragma once

#include "half_spaces.hpp"
#include "region.hpp"

namespace general {

/// Linear rows and bounds. Refuses a set that is empty or unbounded.
class Polyhedron : public Region {
public:
    Polyhedron(sg::Host host, std::vector<Row> rows, Bounds bounds);

    double violation(sg::In x) override;
    void project(sg::In v, sg::Out nearest) override;
    void lmo(sg::In direction, sg::Out minimiser) override;
    [[nodiscard]] sg::SetInfo info() const override { return survey_.info(); }

private:
    void load(const std::vector<Row>& rows, Frame frame);
    void list_faces(const std::vector<Row>& rows);
    [[nodiscard]] HalfSpaces faces_around(sg::In origin) const;
    /// Within the bounds, and exactly at those that it misses by rounding.
    [[nodiscard]] sg::Vector snap(sg::In x) const;

    Bounds bounds_;
    std::optional<LinearProgram> program_;
    Survey survey_;
    sg::Vector bound_sizes_;
    std::optional<RowViolation> row_violation_;
    std::vector<Row> faces_; ///< each has only an upper limit
    std::optional<HalfSpaces> centred_faces_;
};

} // namespace general
