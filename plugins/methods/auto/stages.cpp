#include "stages.hpp"

#include <subgrad/toolkit/kernels/norms.hpp>
#include <subgrad/toolkit/sum/modelled_parts.hpp>
#include <subgrad/toolkit/terms/problem.hpp>

namespace automatic {
namespace {

/// Beyond this, an iteration with a full matrix costs more than the iterations that it saves.
constexpr sg::Index most_for_full_matrix = 4000;
/// The matrix takes 16 n^2 bytes, and is allowed a quarter of the memory.
constexpr double bytes_per_square = 4 * 16;
/// Beyond this, the thousands of iterations that `volume` needs would multiply the time of a run.
constexpr sg::Index most_for_volume = 50'000;
/// Beyond this, the quadratic programmes of `bundle` take longer than all that came before.
constexpr sg::Index most_for_bundle = 100;
/// Up to this, a few passes of `bfgs` and the objective's own proof take the place of an interior-point method.
constexpr sg::Index most_for_own_proof = 100;
/// Beyond this, an iteration of `sqp` takes as long as thousands of evaluations.
constexpr double most_work_for_sqp = 3e7;

/// Further starts in a row that may gain nothing. A descent is cheap up to this size, and dear beyond.
constexpr sg::Index most_for_many_starts = 300;
constexpr std::int64_t many_starts = 6;
constexpr std::int64_t few_starts = 2;
/// Starts that keep gaining end at this multiple of that number.
constexpr std::int64_t most_starts_multiple = 4;

bool has_room_for_matrix(const Situation& s) {
    const auto n = static_cast<double>(s.problem.n());
    return s.problem.n() <= most_for_full_matrix && bytes_per_square * n * n <= static_cast<double>(s.host.memory());
}

bool has_convex_cuts(const Situation& s) {
    return s.problem.has(SG_TRAIT_CONVEX | SG_TRAIT_SUBGRADIENTS) && !s.problem.has(SG_TRAIT_CONSTRAINTS);
}

bool has_no_constraints(const Situation& s) {
    return !s.problem.has(SG_TRAIT_CONSTRAINTS);
}

/// `bundle` needs far fewer evaluations with parts, for about n^2 operations at each pivot of its own. It is also the
/// one method that can follow an objective's restrictions.
bool has_dear_parts(const Situation& s) {
    const auto reader = has_no_constraints(s) ? sg::sum::modelled_parts(s.problem) : std::nullopt;
    const sg_parts_info parts = reader ? reader->info() : sg_parts_info{};
    return parts.work >= std::pow(static_cast<double>(s.problem.n()), 2) || parts.restrictions > 0;
}

bool suits_quasi_newton(const Situation& s) {
    return has_no_constraints(s) && !has_dear_parts(s);
}

/// An iteration takes n k^2 operations for k active constraints and bounds.
bool suits_sqp(const Situation& s) {
    if (!s.problem.has(SG_TRAIT_CONSTRAINTS | SG_TRAIT_BOX) || !has_room_for_matrix(s)) {
        return false;
    }
    const auto n = static_cast<double>(s.problem.n());
    const auto rows = static_cast<double>(s.problem.constraints().count);
    const auto bounded = (s.problem.lower().array().isFinite() || s.problem.upper().array().isFinite()).count();
    const double k = std::min(n, rows + static_cast<double>(bounded));
    return n * (k * k + rows) <= most_work_for_sqp;
}

bool has_unsettled_constraints(const Situation& s) {
    return s.problem.has(SG_TRAIT_CONSTRAINTS) && (s.outcome == SG_RUNNING || s.outcome == SG_STALLED);
}

bool has_users_method(const Situation& s) {
    return !s.also.empty();
}

bool users_method_gained(const Situation& s) {
    return has_no_constraints(s) && has_users_method(s) && s.last_stage_gained;
}

bool stalled_in_limited_memory(const Situation& s) {
    return s.outcome == SG_STALLED && has_convex_cuts(s) && !has_room_for_matrix(s) && s.problem.n() <= most_for_volume;
}

bool wants_primal(const Situation& s) {
    return s.problem.primal_length() > 0;
}

bool still_needs_primal(const Situation& s) {
    return wants_primal(s) && !has_dear_parts(s);
}

/// The methods for terms give no primal solution.
bool can_use_terms(const Situation& s) {
    return !wants_primal(s) && sg::terms::of_problem(s.problem).terms.has_value();
}

bool proves_itself(const Situation& s) {
    return s.problem.has(SG_TRAIT_PROOF | SG_TRAIT_FREE) && has_no_constraints(s) &&
           s.problem.n() <= most_for_own_proof;
}

bool has_terms(const Situation& s) {
    return !proves_itself(s) && can_use_terms(s);
}

bool has_terms_and_failed_to_prove_itself(const Situation& s) {
    return proves_itself(s) && can_use_terms(s);
}

/// A closed gap would have ended the run, so with an LMO a proof is both possible and missing.
bool is_small_and_in_doubt(const Situation& s) {
    const bool is_in_doubt = s.evidence < SG_EVIDENCE_STRONG || s.problem.has(SG_TRAIT_LMO);
    if (!is_in_doubt || s.problem.n() > most_for_bundle || !has_convex_cuts(s) || wants_primal(s) ||
        has_dear_parts(s)) {
        return false;
    }
    // `bundle` cannot start from a slope that it cannot square.
    sg::Vector slope(s.problem.n());
    return sg::kernels::is_squarable(s.problem.evaluate(sg::Vector(s.problem.best_point()), slope).subgradient_norm);
}

Turn quasi_newton(const Situation& s) {
    const char* name = has_room_for_matrix(s) ? "bfgs" : "lbfgs";
    return {name, name, false};
}

/// A nonconvex objective in a bounded set gets further starts.
Turn quasi_newton_with_starts(const Situation& s) {
    Turn turn = quasi_newton(s);
    const sg::Index n = s.problem.n();
    const std::int64_t usual = n <= most_for_many_starts ? many_starts : n <= most_for_full_matrix ? few_starts : 0;
    const std::int64_t patience = s.starts.value_or(usual);
    if (patience > 0 && s.problem.has(SG_TRAIT_BOUNDED) && !s.problem.has(SG_TRAIT_CONVEX)) {
        const double starts =
            1 + most_starts_multiple * static_cast<double>(std::min<std::int64_t>(patience, INT32_MAX));
        turn.method = sg::concat("multistart of=", turn.name, " patience=", patience, " starts=", std::llround(starts));
    }
    return turn;
}

Turn sqp(const Situation& /*s*/) {
    return {"sqp", "sqp", false};
}

Turn augmented_lagrangian(const Situation& /*s*/) {
    return {"augmented-lagrangian", "augmented-lagrangian", false};
}

Turn terms(const Situation& /*s*/) {
    return {"terms", "terms", false};
}

Turn volume(const Situation& /*s*/) {
    return {"volume", "volume", true};
}

Turn bundle(const Situation& s) {
    return {"bundle", "bundle", !wants_primal(s)};
}

Turn bundle_with_parts(const Situation& /*s*/) {
    return {"bundle", "bundle", false};
}

constexpr auto table = std::to_array<Stage>({
    {has_terms, terms},
    {suits_sqp, sqp},
    {has_unsettled_constraints, augmented_lagrangian},
    {has_dear_parts, bundle_with_parts},
    {suits_quasi_newton, quasi_newton_with_starts},
    {has_terms_and_failed_to_prove_itself, terms},
    {has_users_method, users_method},
    {users_method_gained, quasi_newton},
    {stalled_in_limited_memory, volume},
    {is_small_and_in_doubt, bundle},
    {still_needs_primal, bundle},
});

} // namespace

std::span<const Stage> stages() {
    return table;
}

Turn users_method(const Situation& situation) {
    constexpr const char* blanks = " \t";
    const std::string text =
        situation.also.substr(std::min(situation.also.find_first_not_of(blanks), situation.also.size()));
    return {situation.also, text.substr(0, text.find_first_of(blanks)), true};
}

} // namespace automatic
