#include <subgrad/subgrad.hpp>

namespace {

struct Free : sg::Set {
    static constexpr sg::About about{.name = "free", .summary = "The whole space: no constraints."};

    static sg::SetInfo info() { return {.has = SG_TRAIT_FREE | SG_TRAIT_BOX}; }
    static double violation(sg::In /*x*/) { return 0; }
    static void project(sg::In v, sg::Out nearest) { nearest = v; }
};

} // namespace

SG_COMPONENT(Free)
