// The checks themselves. checks.cpp says what each is for.
#pragma once

#include "check.hpp"

#include <functional>

namespace cli::check {

void check_load(const Subject& subject);
void check_exports(const Subject& subject);

void check_description(const Subject& subject);
void check_create(const Subject& subject);
void check_abilities(const Subject& subject);
void check_determinism(const Subject& subject);
void check_instances(const Subject& subject);
void check_side_effects(const Subject& subject);

void check_values(const Subject& subject);
void check_subgradients(const Subject& subject);
void check_convexity(const Subject& subject);
void check_epsilon(const Subject& subject);
void check_proof(const Subject& subject);
void check_preconditioner(const Subject& subject);
void check_terms(const Subject& subject);

void check_functions(const Subject& subject);
void check_slopes(const Subject& subject);
void check_flags(const Subject& subject);

void check_projection(const Subject& subject);
void check_lmo(const Subject& subject);
void check_extent(const Subject& subject);
void check_accuracy(const Subject& subject);

void check_stop(const Subject& subject);
void check_feasibility(const Subject& subject);
void check_claims(const Subject& subject);
void check_steps(const Subject& subject);
void check_observing(const Subject& subject);

void check_recognition(const Subject& subject);
void check_tables(const Subject& subject);

/// A short, fixed piece of work for a new instance, which gives all the numbers that came of it. Another `seed` gives
/// other work, and `pause` is called between calls to the instance.
struct Exercise {
    std::uint64_t seed = 0;
    std::function<void()> pause = [] {};
};
using Outputs = std::vector<double>;

Outputs exercise_objective(const Subject& subject, const Exercise& exercise);
Outputs exercise_set(const Subject& subject, const Exercise& exercise);
Outputs exercise_reader(const Subject& subject, const Exercise& exercise);
/// For the kinds that are reached through a whole run.
Outputs exercise_in_run(const Subject& subject, const Exercise& exercise);

} // namespace cli::check
