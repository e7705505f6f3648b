// The names of kinds and traits, for the engine's messages and the program's listings.
#pragma once

#include <subgrad/subgrad.h>

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace common {

const std::vector<std::string>& kinds();
/// "step rule" for "step", and so on.
std::string kind_in_words(const std::string& kind);

struct Trait {
    sg_traits bit;
    const char* name;
    const char* in_words; ///< completes "It needs ..."
};

inline constexpr auto traits = std::to_array<Trait>({
    {SG_TRAIT_SUBGRADIENTS, "subgradients", "subgradients"},
    {SG_TRAIT_EPSILON, "epsilon", "epsilon-subgradients"},
    {SG_TRAIT_CONVEX, "convex", "a convex objective"},
    {SG_TRAIT_PRECONDITIONER, "preconditioner", "a preconditioner"},
    {SG_TRAIT_PROOF, "proof", "an objective that proves bounds"},
    {SG_TRAIT_MAXIMISATION, "maximisation", "a maximisation"},
    {SG_TRAIT_PROJECTION, "projection", "a set with an exact projection"},
    {SG_TRAIT_LMO, "lmo", "a bounded set with a linear minimisation oracle"},
    {SG_TRAIT_BOUNDED, "bounded", "a bounded set"},
    {SG_TRAIT_BOX, "box", "a box or no set"},
    {SG_TRAIT_FREE, "free", "a problem with no set"},
    {SG_TRAIT_CONSTRAINTS, "constraints", "constraint functions"},
});

/// "Did you mean 'x'? Choose from: ...", to end a message about an unknown word.
std::string suggest(std::string_view word, const std::vector<std::string>& choices);

} // namespace common
