#include "curved_projection.hpp"

#include "smooth_projection.hpp"

namespace general {

CurvedProjection::CurvedProjection(sg::Host host, const std::vector<Excess>& excesses, const sg::Vector& units,
                                   Slice slice, Routes routes, const Violation& violation)
    : units_(units), excesses_(in_units(excesses, units)), slice_(std::move(slice)), routes_(routes),
      cut_projection_(host, excesses_, slice_,
                      [this, violation](sg::In z) { return violation(z.cwiseProduct(units_)); }) {}

Foot CurvedProjection::project(sg::In v, bool is_bounded) {
    const double size = is_bounded ? slice_.widths.maxCoeff() : vast * slice_.reach_at(slice_.interior).maxCoeff();
    const sg::Vector target = within_sight(v.cwiseQuotient(units_), slice_.interior, size);
    std::optional<Foot> foot = routes_ != Routes::planes ? project_smoothly(excesses_, slice_, target) : std::nullopt;
    if (!foot) {
        foot = routes_ != Routes::smooth ? cut_projection_.project(target) : Foot::unconfirmed(slice_.interior);
    }
    return {foot->point.cwiseProduct(units_), foot->normal.cwiseQuotient(units_), foot->room, foot->is_confirmed};
}

} // namespace general
