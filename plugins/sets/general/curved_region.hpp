#pragma once

#include "region.hpp"
#include "smooth_projection.hpp"

namespace general {

/// Convex inequalities and linear equalities. Refuses a set that is empty or without an interior.
class CurvedRegion : public Region {
public:
    /// `bounds` repeats those among the constraints.
    CurvedRegion(sg::Host host, std::vector<Excess> excesses, const std::vector<Row>& equalities, const Bounds& bounds,
                 bool has_kinks);

    double violation(sg::In x) override;
    void project(sg::In v, sg::Out nearest) override;

private:
    void eliminate(const std::vector<Row>& equalities);
    [[nodiscard]] sg::Vector expand(sg::In z) const { return anchor_ + basis_ * z; }
    void find_extent();

    sg::Host host_;
    std::vector<Excess> excesses_;
    /// The points that meet the equalities are anchor + basis z, and z is a subset of the variables.
    sg::Vector anchor_;
    Eigen::MatrixXd basis_;
    std::vector<sg::Index> free_variables_;
    Slice slice_;
    std::vector<double> least_terms_;
    std::optional<RowViolation> equality_violation_;
};

} // namespace general
