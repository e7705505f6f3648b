#include <subgrad/cpp/terms.hpp>
#include <subgrad/subgrad.hpp>

namespace {

struct Orthant : sg::Set {
    static constexpr sg::About about{
        .name = "orthant",
        .summary = "The points with no negative coordinate.",
        .details = "x >= 0, with no allowance for rounding. It is unbounded, so it has no linear minimisation.",
    };

    [[nodiscard]] sg::SetInfo info() const {
        const sg::Vector origin = sg::Vector::Zero(dimension());
        return {.lower = origin, .feasible_point = origin, .has = SG_TRAIT_BOX};
    }
    static double violation(sg::In x) { return std::max(0.0, -x.minCoeff()); }
    static void project(sg::In v, sg::Out nearest) { nearest = v.cwiseMax(0.0); }

    static const void* ability(std::string_view id) { return sg::terms_ability<Orthant>(id); }
    [[nodiscard]] sg::Terms terms() const {
        return sg::Terms(dimension()).add(sg::Block::identity(dimension()).at_least_zero());
    }
};

} // namespace

SG_COMPONENT(Orthant)
