#pragma once

#include "cut_projection.hpp"
#include "region.hpp"

namespace general {

struct Boundary {
    bool has_kinks = false;
    bool is_curved = false;
};

/// Convex inequalities that are not all linear, and linear equalities. A projection comes from sequential quadratic
/// programming where that meets the conditions of optimality, and else from tangent planes. Refuses a set that is empty
/// or without an interior.
class CurvedRegion : public Region {
public:
    /// `box` holds the set.
    CurvedRegion(sg::Host host, std::vector<Excess> excesses, std::vector<Row> equalities, Bounds box,
                 Boundary boundary);

    double violation(sg::In x) override;
    void project(sg::In v, sg::Out nearest) override;
    void lmo(sg::In direction, sg::Out minimiser) override;

private:
    void eliminate(const std::vector<Row>& equalities);
    [[nodiscard]] sg::Vector expand(sg::In z) const { return anchor_ + basis_ * z; }
    void find_extent(bool wants_tight_box);
    [[nodiscard]] Foot foot_of(sg::In v);

    sg::Host host_;
    std::vector<Excess> excesses_;
    Boundary boundary_;
    /// The points that meet the equalities are anchor + basis z, and z is a subset of the variables.
    sg::Vector anchor_;
    Eigen::MatrixXd basis_;
    std::vector<sg::Index> free_variables_;
    Slice slice_;
    std::vector<double> depths_; ///< of the excesses, at the first interior point
    std::optional<RowViolation> equality_violation_;
    CutProjection cut_projection_;
};

} // namespace general
