#pragma once

#include "curved_projection.hpp"

namespace general {

struct Boundary {
    bool has_kinks = false;
    bool is_curved = false;
};

/// Convex inequalities that are not all linear, and linear equalities. Refuses a set that is empty or without an
/// interior.
class CurvedRegion : public Region {
public:
    /// `box` holds the set.
    CurvedRegion(sg::Host host, std::vector<Excess> excesses, std::vector<Row> equalities, Bounds box,
                 Boundary boundary);

    double violation(sg::In x) override;
    void lmo(sg::In direction, sg::Out minimiser) override;

private:
    Foot foot_of(sg::In v, Metric metric) override;
    void eliminate(const std::vector<Row>& equalities, const sg::Vector& guessed_units);
    [[nodiscard]] sg::Vector expand(sg::In z) const { return anchor_ + basis_ * z; }
    [[nodiscard]] Slice slice_in(const sg::Vector& units) const;
    bool find_interior_in(const sg::Vector& units, const Bounds& box);
    /// Call it after a change of the interior point or the widths.
    void prepare_projections();
    void find_extent(bool wants_tight_box);

    std::vector<Excess> excesses_;
    Boundary boundary_;
    /// The points that meet the equalities are anchor + basis z, and z is a subset of the variables.
    sg::Vector anchor_;
    Eigen::MatrixXd basis_;
    std::vector<sg::Index> free_variables_;
    sg::Vector interior_;
    sg::Vector widths_;          ///< see Slice
    std::vector<double> depths_; ///< of the excesses, at the first interior point
    std::optional<RowViolation> equality_violation_;
    std::optional<CurvedProjection> scaled_;
    std::optional<CurvedProjection> euclidean_; ///< only where the units are mixed
};

} // namespace general
