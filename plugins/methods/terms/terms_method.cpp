#include "terms_method.hpp"

#include <subgrad/toolkit/terms/problem.hpp>

namespace terms_methods {

using sg::solvers::Outcome;

void TermsMethod::setup() {
    sg::terms::ProblemTerms found = sg::terms::of_problem(problem());
    if (!found.terms) {
        throw sg::InvalidInput("it needs a problem that is written out as terms, and this ", found.lacking,
                               " offers none; the method auto would work");
    }
    terms_ = std::move(*found.terms);
    model_.emplace(terms_.view());
}

double TermsMethod::value_in_set(sg::In x) const {
    const double value = problem().value(x);
    sg::Vector none;
    const bool is_feasible = !problem().has(SG_TRAIT_CONSTRAINTS) ||
                             problem().evaluate_constraints(x, none, none) <= SG_FEASIBILITY_TOLERANCE;
    return is_feasible ? value : sg::infinity;
}

/// A solver's point may miss the set by rounding, or by more before it has converged.
double TermsMethod::value_near(sg::In x) const {
    if (problem().contains(x)) {
        return value_in_set(x);
    }
    if (!problem().has(SG_TRAIT_PROJECTION)) {
        return sg::infinity;
    }
    sg::Vector nearest(x.size());
    problem().project_exactly(x, nearest);
    return value_in_set(nearest);
}

void TermsMethod::start(sg::In x) {
    const auto count_iteration = [this] {
        auto iteration = sg::sized<sg_iteration>();
        sg::Iteration{}.write_to(iteration);
        problem().report_iteration(iteration);
    };
    const sg::solvers::Client client{host(), problem().tolerance(), [this](sg::In at) { return value_near(at); },
                                     count_iteration};
    incumbent_.emplace(*model_, client, x, value_near(x));
    has_reported_ = false;
}

void TermsMethod::report() {
    has_reported_ = true;
    if (const sg::Vector multipliers = incumbent_->multipliers();
        multipliers.size() != 0 && multipliers.size() == problem().constraints().count) {
        problem().report_multipliers(multipliers);
    }
    if (const sg::solvers::Claim claim = incumbent_->claim(); !std::isnan(claim.bound)) {
        problem().report_bound(claim.bound, claim.rounding);
    }
}

/// A bound that closes the gap ends the run.
sg::Iteration TermsMethod::conclude(Outcome outcome) {
    report();
    return {.outcome = SG_STALLED,
            .reason = outcome == Outcome::too_large
                          ? "A factorisation would not fit in memory; the method primal-dual needs none."
                          : "The method could not close the gap. The problem may have no solution.",
            .evidence = SG_EVIDENCE_NONE};
}

void TermsMethod::finish() {
    if (!has_reported_) {
        report();
    }
}

} // namespace terms_methods
