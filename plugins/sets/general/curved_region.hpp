#pragma once

#include "convex_program.hpp"
#include "region.hpp"

namespace general {

/// Convex inequalities and linear equalities. Refuses a set that is empty, unbounded or without an interior.
class CurvedRegion : public Region {
public:
    CurvedRegion(sg::Host host, std::vector<Excess> excesses, const std::vector<Row>& equalities);

    double violation(sg::In x) override;
    void project(sg::In v, sg::Out nearest) override;
    void lmo(sg::In direction, sg::Out minimiser) override;
    [[nodiscard]] sg::SetInfo info() const override { return survey_.info(); }

private:
    void eliminate(const std::vector<Row>& equalities);
    [[nodiscard]] sg::Vector expand(sg::In z) const { return anchor_ + basis_ * z; }
    /// The excesses as functions of z.
    [[nodiscard]] std::vector<Excess> reduced_excesses() const;
    void find_extent(const std::vector<Excess>& reduced, const sg::Vector& interior);

    sg::Host host_;
    std::vector<Excess> excesses_;
    /// The points that meet the equalities are anchor + basis z, and z is a subset of the variables.
    sg::Vector anchor_;
    Eigen::MatrixXd basis_;
    std::vector<sg::Index> free_variables_;
    Survey survey_;
    Slice slice_;
    sg::Vector depths_;
    std::optional<RowViolation> equality_violation_;
    std::optional<ConvexProgram> program_;
};

} // namespace general
