#include "run/fit.hpp"

#include "support/failure.hpp"

#include <array>
#include <functional>
#include <set>

namespace engine {
namespace {

struct TraitInWords {
    sg_traits trait;
    const char* words;
};

constexpr std::array<TraitInWords, 11> traits_in_words = {{
    {SG_TRAIT_SUBGRADIENTS, "subgradients, and the objective gives only values"},
    {SG_TRAIT_EPSILON, "epsilon-subgradients, which the objective does not offer"},
    {SG_TRAIT_CONVEX, "a convex objective, which this one does not claim to be"},
    {SG_TRAIT_PRECONDITIONER, "a preconditioner, which the objective does not offer"},
    {SG_TRAIT_PROOF, "proven bounds, which the objective does not offer"},
    {SG_TRAIT_MAXIMISATION, "a maximisation"},
    {SG_TRAIT_FREE, "a problem with no set"},
    {SG_TRAIT_BOX, "a box as its set (--set box)"},
    {SG_TRAIT_BOUNDED, "a bounded set, such as --set box or --set ball"},
    {SG_TRAIT_LMO, "a bounded set with a linear minimisation oracle, such as --set ball"},
    {SG_TRAIT_PROJECTION, "a set with an exact projection"},
}};

std::string alternatives(const Registry& registry, const std::string& kind, sg_traits offered,
                         const std::function<bool(const Component&)>& suits) {
    std::set<std::string> names;
    for (const Component* component : registry.all(kind)) {
        if ((component->abi().needs & ~offered) == 0 && suits(*component)) {
            names.insert(component->name());
        }
    }
    return names.empty() ? "" : fmt::format(" A {} that would work: {}.", kind_in_words(kind), fmt::join(names, ", "));
}

} // namespace

void require_fit(const Registry& registry, const Component& component, sg_traits offered) {
    const sg_traits lacking = component.abi().needs & ~offered;
    if (lacking == 0) {
        return;
    }
    const auto* known = std::find_if(traits_in_words.begin(), traits_in_words.end(),
                                     [&](const TraitInWords& entry) { return (lacking & entry.trait) != 0; });
    refuse("{} needs {}.{}", component.label(),
           known != traits_in_words.end() ? known->words : "something that only a newer subgrad offers",
           alternatives(registry, component.kind(), offered, [](const Component&) { return true; }));
}

void require_of_method(const Registry& registry, const Component& method, sg_traits offered,
                       bool (*has_ability)(const sg_method&), const std::string& problem) {
    const auto suits = [&](const Component& candidate) { return has_ability(candidate.table<sg_method>()); };
    if (!suits(method)) {
        refuse("{} {}.{}", method.label(), problem, alternatives(registry, SG_KIND_METHOD, offered, suits));
    }
}

} // namespace engine
