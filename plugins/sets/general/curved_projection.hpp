#pragma once

#include "cut_projection.hpp"

namespace general {

/// Projects onto convex inequalities, with each variable's distance measured in its unit. The answer comes from
/// sequential quadratic programming where that meets the conditions of optimality, and else from tangent planes.
class CurvedProjection {
public:
    enum class Routes : std::uint8_t { smooth, planes, both };

    /// The slice is in the units, and all else in the user's.
    CurvedProjection(sg::Host host, const std::vector<Excess>& excesses, const sg::Vector& units, Slice slice,
                     Routes routes, const Violation& violation);
    CurvedProjection(const CurvedProjection&) = delete;
    CurvedProjection& operator=(const CurvedProjection&) = delete;

    /// The foot is feasible but for rounding.
    Foot project(sg::In v, bool is_bounded);
    /// A slope without the part that the equalities make constant, in the units.
    [[nodiscard]] sg::Vector along(sg::In slope) const { return slice_.along(slope.cwiseProduct(units_)); }

private:
    sg::Vector units_;
    std::vector<Excess> excesses_;
    Slice slice_;
    Routes routes_;
    CutProjection cut_projection_;
};

} // namespace general
