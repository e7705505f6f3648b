#include "checks.hpp"

#include "cli/support/errors.hpp"
#include "trial.hpp"

namespace cli::check {
namespace {

constexpr auto table = std::to_array<Check>({
    {"load", whole_library, 0, check_load,
     "The host accepts the library's symbols, version, struct sizes, names and defaults."},
    {"exports", whole_library, 0, check_exports, "The entry is the only exported symbol."},

    {"description", every_kind, 0, check_description, "There is a one-line summary, and help for each parameter."},
    {"create", every_kind, 0, check_create, "Instances can be created and destroyed, one after another."},
    {"abilities", every_kind, 0, check_abilities, "Unknown ability ids get no table, and known ones a whole table."},

    {"values", SG_KIND_OBJECTIVE, 0, check_values,
     "Every output is written, and a point has one value however it is asked for."},
    {"subgradients", SG_KIND_OBJECTIVE, SG_TRAIT_SUBGRADIENTS, check_subgradients,
     "Subgradients agree with finite differences where the function is smooth."},
    {"convexity", SG_KIND_OBJECTIVE, SG_TRAIT_CONVEX, check_convexity,
     "The subgradient inequality holds, or without subgradients the midpoint inequality."},
    {"epsilon", SG_KIND_OBJECTIVE, SG_TRAIT_EPSILON, check_epsilon,
     "An epsilon-subgradient comes with the exact value and a true epsilon."},
    {"proof", SG_KIND_OBJECTIVE, SG_TRAIT_PROOF, check_proof, "No point beats a proven bound."},
    {"preconditioner", SG_KIND_OBJECTIVE, SG_TRAIT_PRECONDITIONER, check_preconditioner,
     "The preconditioner's two functions are each other's transposes."},
    {"terms", SG_KIND_OBJECTIVE, 0, check_terms, "The terms are well formed, and add up to the objective's values."},

    {"projection", SG_KIND_SET, SG_TRAIT_PROJECTION, check_projection,
     "Projections are feasible, idempotent and nearest."},
    {"lmo", SG_KIND_SET, SG_TRAIT_LMO, check_lmo, "Linear minimisers are feasible and optimal."},
    {"extent", SG_KIND_SET, 0, check_extent, "The violation, bounds, diameter and feasible point describe one set."},

    {"functions", SG_KIND_CONSTRAINT, 0, check_functions,
     "Every output is written, and a point has one value for each function."},
    {"slopes", SG_KIND_CONSTRAINT, 0, check_slopes,
     "Subgradients agree with finite differences, also in the variables that are not listed."},
    {"flags", SG_KIND_CONSTRAINT, 0, check_flags, "A function that is flagged as convex, affine or a bound is one."},

    {"accuracy", SG_KIND_PROJECTION, 0, check_accuracy, "Points are feasible, and as near as the projection declares."},

    {"steps", SG_KIND_STEP, 0, check_steps, "Steps are finite and not negative, and some are not zero."},

    {"stop", SG_KIND_METHOD, 0, check_stop, "The method ends in good order at a limit or an interrupt."},
    {"feasibility", SG_KIND_METHOD, 0, check_feasibility, "The method evaluates only at points of the set."},
    {"claims", SG_KIND_METHOD, 0, check_claims, "The method makes progress, and its bounds and outcomes are true."},

    {"observing", SG_KIND_OBSERVER, 0, check_observing,
     "The observer copes with a full run, one with no iteration and one with no point."},

    {"recognition", SG_KIND_READER, 0, check_recognition, "Scores are from 0 to 100, whatever the file holds."},
    {"tables", SG_KIND_READER, 0, check_tables, "Any input gives a well-formed table or a refusal."},

    {"determinism", every_kind, 0, check_determinism, "The same calls with the same seed give the same numbers."},
    {"instances", every_kind, 0, check_instances, "Two instances at once do not disturb each other."},
    {"side-effects", every_kind, 0, check_side_effects, "The locale and the floating-point modes are left alone."},
});

} // namespace

std::span<const Check> all_checks() {
    return table;
}

const Check& find_check(const std::string& name) {
    std::vector<std::string> names;
    for (const Check& check : table) {
        if (names.emplace_back(check.name) == name) {
            return check;
        }
    }
    throw InputError(unknown_word("check", name, names));
}

Finding run_here(const Check& check, Subject subject) {
    try {
        std::optional<Stage> stage;
        subject.stage = check.kind == whole_library ? nullptr : &stage.emplace(subject);
        subject.began = std::chrono::steady_clock::now();
        if (check.needs != 0 && (Trial::instantiate(subject)->problem().traits & check.needs) == 0) {
            skip_unoffered();
        }
        check.run(subject);
        return {};
    } catch (const Finding& finding) {
        return finding;
    } catch (const Refusal& refusal) {
        return {Verdict::skipped, refusal.what(), {}, {{"refused", true}}};
    }
}

} // namespace cli::check
