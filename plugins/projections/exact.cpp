#include <subgrad/subgrad.hpp>

namespace {

struct Exact : sg::Projection {
    static constexpr sg::About about{
        .name = "exact",
        .summary = "The nearest point of the set.",
        .needs = SG_TRAIT_PROJECTION,
    };

    void project(sg::In /*u*/, sg::In v, sg::Out w) const { problem().project_exactly(v, w); }
};

} // namespace

SG_COMPONENT(Exact)
