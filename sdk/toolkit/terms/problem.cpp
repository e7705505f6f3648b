#include "problem.hpp"

#include "builder.hpp"
#include "stack.hpp"

namespace sg::terms {

ProblemTerms of_problem(const Problem& problem) {
    Terms all(problem.n());
    const auto stacks = [&](const Ability<sg_terms_ability>& ability) {
        const BorrowedTerms part = borrow(ability);
        if (part) {
            stack(all, part);
        }
        return part != nullptr;
    };
    if (!stacks(problem.ability<sg_terms_ability>(SG_ABILITY_TERMS))) {
        return {.lacking = SG_KIND_OBJECTIVE};
    }
    if (problem.has(SG_TRAIT_BOX)) {
        Builder box(problem.n());
        box.add_bounds(problem.lower(), problem.upper());
        stack(all, all.keep(std::move(box).finish()).view());
    } else if (!stacks(problem.ability<sg_terms_ability>(SG_ABILITY_TERMS, SG_KIND_SET))) {
        return {.lacking = SG_KIND_SET};
    }
    for (Index k = 0; problem.has(SG_TRAIT_CONSTRAINTS) && k < problem.constraints().component_count; ++k) {
        if (!stacks(problem.ability<sg_terms_ability>(SG_ABILITY_TERMS, SG_KIND_CONSTRAINT, k))) {
            return {.lacking = SG_KIND_CONSTRAINT};
        }
    }
    return {std::move(all)};
}

} // namespace sg::terms
