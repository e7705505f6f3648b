#include "fault.hpp"

namespace unsound {

struct Set : Faulty<sg::Set> {
    static constexpr sg::About about{"unsound", "The cube from -1 to 1."};

    [[nodiscard]] sg::SetInfo info() const {
        return {.diameter = fault == "diameter" ? 2 : 2 * std::sqrt(static_cast<double>(dimension()))};
    }
    [[nodiscard]] double violation(sg::In x) const {
        return fault == "blind" ? 0 : std::max(0.0, x.lpNorm<Eigen::Infinity>() - 1);
    }
    void project(sg::In v, sg::Out nearest) {
        count_call();
        const sg::Index written = fault == "half" ? v.size() / 2 : v.size();
        const double reach = fault == "outside" ? 1.001 : 1;
        nearest.head(written) = v.head(written).cwiseMax(-reach).cwiseMin(reach);
        if (fault == "shrinks") {
            nearest *= 0.99;
        } else if (fault == "radial") {
            nearest = v / std::max(1.0, v.lpNorm<Eigen::Infinity>());
        }
    }
    void lmo(sg::In direction, sg::Out minimiser) const {
        minimiser = (fault == "maximises" ? 1 : -1) * direction.cwiseSign();
        if (fault == "divides") {
            minimiser = -direction.cwiseQuotient(direction.cwiseAbs());
        }
    }
};

struct Projection : Faulty<sg::Projection> {
    static constexpr sg::About about{
        .name = "unsound", .summary = "The set's own projection.", .needs = SG_TRAIT_PROJECTION};

    void project(sg::In u, sg::In v, sg::Out w) {
        count_call();
        if (fault == "half") {
            w[0] = u[0];
        } else if (fault == "outside" || fault == "stays") {
            w = fault == "stays" ? u : v;
        } else {
            problem().project_exactly(v, w);
        }
    }
};

SG_COMPONENT(Set)
SG_COMPONENT(Projection)

} // namespace unsound
