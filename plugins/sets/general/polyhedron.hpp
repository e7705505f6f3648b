#pragma once

#include "region.hpp"

namespace general {

/// Linear rows and bounds. Refuses a set that is empty or unbounded.
class Polyhedron : public Region {
public:
    Polyhedron(sg::Host host, std::vector<Row> rows, Bounds bounds);

    double violation(sg::In x) override;
    void lmo(sg::In direction, sg::Out minimiser) override;
    [[nodiscard]] sg::SetInfo info() const override { return survey_.info(); }

private:
    void load(const std::vector<Row>& rows, Frame frame);

    Bounds bounds_;
    std::optional<LinearProgram> program_;
    Survey survey_;
    sg::Vector bound_sizes_;
    std::optional<RowViolation> row_violation_;
};

} // namespace general
