#include "stages.hpp"

#include <subgrad/toolkit/sum/modelled_parts.hpp>
#include <subgrad/toolkit/terms/problem.hpp>

namespace automatic {
namespace {

/// Beyond this, an iteration with a full matrix costs more than the iterations that it saves.
constexpr sg::Index most_for_full_matrix = 4000;
/// The matrix takes 16 n^2 bytes, and is allowed a quarter of the memory.
constexpr double bytes_per_square = 4 * 16;
/// Up to this, `bfgs` learns its whole matrix sooner than `volume` finds its step, so taking turns gains nothing.
constexpr sg::Index most_for_bfgs_alone = 100;
/// Without convexity the others prove nothing and their cuts hold only nearby, so `bfgs` is alone while it is cheap.
constexpr sg::Index most_for_nonconvex_bfgs_alone = 1000;
/// The vectors that `lbfgs`, `volume` and `bundle` hold together where n is large, with as many again to spare.
constexpr double vectors_for_turns = 400;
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

bool is_black_box(const Situation& s) {
    return has_no_constraints(s) && !has_dear_parts(s);
}

/// How many further starts in a row may gain nothing. Only a nonconvex objective in a bounded set gets any.
std::int64_t patience_with_starts(const Situation& s) {
    const sg::Index n = s.problem.n();
    const std::int64_t usual = n <= most_for_many_starts ? many_starts : n <= most_for_full_matrix ? few_starts : 0;
    return s.problem.has(SG_TRAIT_BOUNDED) && !s.problem.has(SG_TRAIT_CONVEX) ? s.starts.value_or(usual) : 0;
}

bool needs_further_starts(const Situation& s) {
    return is_black_box(s) && patience_with_starts(s) > 0;
}

bool is_large_black_box(const Situation& s) {
    const double bytes = vectors_for_turns * sizeof(double) * static_cast<double>(s.problem.n());
    const sg::Index most_alone = s.problem.has(SG_TRAIT_CONVEX) ? most_for_bfgs_alone : most_for_nonconvex_bfgs_alone;
    return is_black_box(s) && !needs_further_starts(s) && s.problem.has(SG_TRAIT_SUBGRADIENTS) &&
           s.problem.n() > most_alone && bytes <= static_cast<double>(s.host.memory());
}

bool is_other_black_box(const Situation& s) {
    return is_black_box(s) && !needs_further_starts(s) && !is_large_black_box(s);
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

bool is_small_and_in_doubt(const Situation& s) {
    return s.problem.n() <= most_for_bfgs_alone && has_convex_cuts(s) && is_in_doubt(s.problem, s.evidence) &&
           !wants_primal(s) && !has_dear_parts(s) && can_start_at(s.problem, sg::Vector(s.problem.best_point()));
}

using Members = std::vector<Member>;

Members quasi_newton(const Situation& s) {
    return {{has_room_for_matrix(s) ? "bfgs" : "lbfgs"}};
}

Members multistart(const Situation& s) {
    const std::string name = quasi_newton(s).front().name;
    const std::int64_t patience = patience_with_starts(s);
    const std::int64_t starts = 1 + most_starts_multiple * std::min<std::int64_t>(patience, INT32_MAX);
    return {{name, sg::concat("multistart of=", name, " patience=", patience, " starts=", starts)}};
}

/// A quasi-Newton method and `bundle` gain little until they have seen a subgradient for each kink. So their turns grow
/// with the vectors that they can afford to keep.
Members all_in_turns(const Situation& s) {
    // What `lbfgs` and `bundle` keep by default: so many entries in all, and at least so many vectors.
    constexpr double entries_of_metric = 4e6;
    constexpr double fewest_directions = 20;
    constexpr double entries_of_cuts = 5e5;
    constexpr double fewest_cuts = 10;
    // Evaluations to find the scale of the steps.
    constexpr double shortest_turn = 100;
    const auto n = static_cast<double>(s.problem.n());
    const double directions = has_room_for_matrix(s) ? n : std::max(entries_of_metric / n, fewest_directions);
    const double cuts = std::clamp(entries_of_cuts / n, fewest_cuts, n);
    // A matrix takes several evaluations for each variable to learn, which is affordable only while it is small.
    constexpr double evaluations_per_variable = 4;
    const double matrix_turn = shortest_turn + std::min(evaluations_per_variable * n, entries_of_cuts / n);
    // Hundreds of cuts make `bundle` dear, which pays where they can end the run with a proof.
    const bool can_prove = s.problem.has(SG_TRAIT_CONVEX | SG_TRAIT_LMO);
    const double bundle_turn = shortest_turn + (can_prove ? cuts : std::min(cuts, shortest_turn));
    // `volume` shrinks its step tenfold in 230 failures, and most of its iterations fail. A turn covers about two such
    // decades, and the first step is about six too long.
    constexpr double volume_turn = 600;
    constexpr double annealing = 1800;
    // Rough counts of the loops over each vector in an iteration.
    constexpr double metric_passes = 4;
    constexpr double cut_passes = 15;
    return {
        {.name = quasi_newton(s).front().name, .turn = matrix_turn, .vectors = directions, .passes = metric_passes},
        {.name = "bundle", .is_limited = true, .turn = bundle_turn, .vectors = cuts, .passes = cut_passes},
        {.name = "volume",
         .is_limited = true,
         .turn = volume_turn,
         .annealing = annealing,
         .vectors = 1,
         .passes = cut_passes},
    };
}

Members sqp(const Situation& /*s*/) {
    return {{"sqp"}};
}

Members augmented_lagrangian(const Situation& /*s*/) {
    return {{"augmented-lagrangian"}};
}

Members terms(const Situation& /*s*/) {
    return {{"terms"}};
}

Members bundle(const Situation& /*s*/) {
    return {{"bundle"}};
}

Members limited_bundle(const Situation& /*s*/) {
    return {{.name = "bundle", .is_limited = true}};
}

Members users_method(const Situation& s) {
    constexpr const char* blanks = " \t";
    const std::string text = s.also.substr(std::min(s.also.find_first_not_of(blanks), s.also.size()));
    return {{.name = text.substr(0, text.find_first_of(blanks)), .method = s.also, .is_limited = true}};
}

constexpr auto table = std::to_array<Stage>({
    {has_terms, terms},
    {suits_sqp, sqp},
    {has_unsettled_constraints, augmented_lagrangian},
    {has_dear_parts, bundle},
    {needs_further_starts, multistart},
    {is_large_black_box, all_in_turns},
    {is_other_black_box, quasi_newton},
    {has_terms_and_failed_to_prove_itself, terms},
    {has_users_method, users_method},
    {users_method_gained, quasi_newton},
    {is_small_and_in_doubt, limited_bundle},
    {still_needs_primal, bundle},
});

} // namespace

std::span<const Stage> stages() {
    return table;
}

} // namespace automatic
