#include "nonnegative.hpp"

#include <subgrad/subgrad.hpp>
#include <subgrad/toolkit/terms/builder.hpp>

namespace {

struct L1Ball : sg::Set {
    static constexpr sg::About about{
        .name = "l1-ball",
        .summary = "The points whose absolute values have a limited sum.",
        .details = "|x_1| + ... + |x_n| <= radius. Its vertices have one nonzero each, so it favours sparse points.",
        .source = "Duchi, Shalev-Shwartz, Singer and Chandra (2008), Efficient projections onto the l1-ball for "
                  "learning in high dimensions",
    };
    double radius = real("radius", 1, "[0, inf)", "The largest sum of absolute values.");

    [[nodiscard]] double tolerance() const { return sets::sum_tolerance(dimension(), radius); }

    [[nodiscard]] sg::SetInfo info() const {
        return {.tolerance = tolerance(),
                .lower = sg::Vector::Constant(dimension(), -radius),
                .upper = sg::Vector::Constant(dimension(), radius),
                .diameter = 2 * radius,
                .feasible_point = sg::Vector::Zero(dimension())};
    }

    [[nodiscard]] double violation(sg::In x) const { return std::max(0.0, x.lpNorm<1>() - radius); }

    void project(sg::In v, sg::Out nearest) const {
        if (violation(v) <= tolerance()) {
            nearest = v;
            return;
        }
        sets::project_onto_simplex(v.cwiseAbs(), radius, nearest);
        nearest = (v.array() < 0 && nearest.array() > 0).select(-nearest, nearest);
    }

    void lmo(sg::In direction, sg::Out minimiser) const {
        sg::Index steepest = 0;
        direction.cwiseAbs().maxCoeff(&steepest);
        minimiser.setZero();
        minimiser[steepest] = direction[steepest] > 0 ? -radius : radius;
    }

    static const void* ability(std::string_view id) { return sg::terms_ability<L1Ball>(id); }
    [[nodiscard]] sg::Terms terms() const {
        sg::terms::Builder builder(dimension());
        sg::terms::Row sum{.rhs = radius};
        for (sg::Index j = 0; j < dimension(); ++j) {
            const sg::Index magnitude = builder.add_variable();
            builder.add_kink({{{j, 1}, {magnitude, -1}}}, 0, sg::infinity);
            builder.add_kink({{{j, -1}, {magnitude, -1}}}, 0, sg::infinity);
            sum.entries.push_back({magnitude, 1});
        }
        builder.add_kink(sum, 0, sg::infinity);
        return std::move(builder).finish();
    }
};

} // namespace

SG_COMPONENT(L1Ball)
