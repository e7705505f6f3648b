#pragma once

#include <subgrad/cpp/parts.hpp>

#include <optional>

namespace sg::sum {

/// The objective's parts, where a bundle method can keep a cutting-plane model of each. It needs no library.
inline std::optional<PartsReader> modelled_parts(Problem problem) {
    // The quadratic programme has two dense matrices of up to n by n, and goes through them at each pivot.
    constexpr Index most_variables = 2000;
    // A preconditioner would make the parts' slopes dense, and gains more than they do.
    const bool has_plain_steps =
        problem.has(SG_TRAIT_FREE) ? !problem.has(SG_TRAIT_PRECONDITIONER) : problem.has(SG_TRAIT_BOX);
    if (!problem.has(SG_TRAIT_CONVEX | SG_TRAIT_SUBGRADIENTS) || !has_plain_steps || problem.n() > most_variables) {
        return std::nullopt;
    }
    const PartsReader reader(problem.ability<sg_parts_ability>(SG_ABILITY_PARTS), problem.n(), problem.primal_length());
    return reader ? std::optional(reader) : std::nullopt;
}

} // namespace sg::sum
