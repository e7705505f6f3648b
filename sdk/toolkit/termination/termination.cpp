#include "termination.hpp"

#include "probes.hpp"
#include "thresholds.hpp"

namespace sg::termination {
namespace {

// Progress.

/// Effort beyond the budget multiplies the negligible gain by its ratio to this power, so that every run ends soon.
constexpr double effort_exponent = 8;
/// This many descents use up the budget too, however short they were.
constexpr double budget_of_descents = 15;
/// A relative gain that counts as progress after any effort.
constexpr double real_progress = 1e-4;
/// The share of its fall to which a value that tends to zero is followed: about the last digit of its first value.
constexpr double zero_share = 1e-14;
/// Near a smooth minimum the value is the square of the error in x, so while digits are cheap it is followed further.
constexpr double early_zero_share = 1e-24;
constexpr std::int64_t early_iterations = 100;
/// The window grows by this share of the iterations: where many kinks meet, nothing is gained until all are seen.
constexpr double window_growth = 0.25;
/// A descent that is behind the incumbent must gain this share of the difference in each window.
constexpr double catching_up_share = 0.1;
/// A restart has this many windows to beat the best value: one to regain the metric, and one to use it.
constexpr std::int64_t windows_per_restart = 2;
/// A restart that gains less than this many negligible changes has only found the same minimum again.
constexpr double fruitless_multiple = 10;

// Proofs.

/// The objective is first asked for a proof when progress slows to this share, and then at each further digit.
constexpr double first_proof_share = 1e-5;
/// Iterations over which that progress is measured, with one more for so many variables.
constexpr std::int64_t variables_per_iteration = 10;
constexpr std::int64_t shortest_proof_window = 3;
constexpr std::int64_t longest_proof_window = 23;
/// Proofs are this share of the iterations apart, so that their number grows only with the logarithm.
constexpr double proof_spacing = 0.125;

std::int64_t share_of(std::int64_t iterations, double share) {
    return static_cast<std::int64_t>(share * static_cast<double>(iterations));
}

} // namespace

double incumbent_for(Problem problem, In start) {
    return problem.best_value() < infinity && start != problem.best_point() ? problem.best_value() : infinity;
}

void Termination::Progress::update(double lowest, double worthwhile) {
    const bool has_gained = value - lowest > worthwhile;
    value = has_gained ? lowest : value;
    idle = has_gained ? 0 : idle + 1;
}

Termination::Termination(const Component& method, const Patience& patience, double incumbent, const Iterate& start,
                         Vector units)
    : problem_(method.problem()), random_(method.host().random()), patience_(patience), incumbent_(incumbent),
      scales_(problem_, start, std::move(units)), ray_test_(problem_), proof_share_(first_proof_share),
      is_in_doubt_(!patience.restarts) {}

double Termination::negligible() const {
    const double effort = std::max({1.0, static_cast<double>(iterations_) / patience_.budget,
                                    static_cast<double>(decisions_) / budget_of_descents});
    const double tolerance = problem_.tolerance();
    const double raised =
        std::max(tolerance, std::numeric_limits<double>::epsilon()) * std::pow(effort, effort_exponent);
    return std::max(scales_.relative(std::max(tolerance, std::min(raised, real_progress))),
                    scales_.zero_level(iterations_ < early_iterations && effort == 1 ? early_zero_share : zero_share));
}

double Termination::strong_gap() const {
    return scales_.of_size(strong_share(problem_.tolerance()));
}

double Termination::weak_gap() const {
    return scales_.of_size(weak_share(problem_.tolerance()));
}

std::int64_t Termination::window() const {
    const std::int64_t grown = patience_.shortest_window + share_of(iterations_, window_growth);
    return std::min(patience_.longest_window, std::max(grown, is_in_doubt_ ? patience_.doubtful_window : 0));
}

bool Termination::has_stalled(double value, bool is_learning) {
    ++iterations_;
    lowest_ = std::min(lowest_, value);
    const double small = negligible();
    const double worthwhile =
        leads() ? small : std::max({small, strong_gap(), catching_up_share * (lowest_ - incumbent_)});
    descent_.update(lowest_, worthwhile);
    if (leads()) {
        consider_proof();
    }
    if (is_learning) {
        descent_.idle = 0;
        restart_deadline_ = std::max(restart_deadline_, iterations_ + window());
    }
    // A method that lets the value rise is not at rest until its iterates are.
    const bool is_at_rest = descent_.idle >= window() && value - lowest_ <= worthwhile;
    return is_at_rest || (iterations_ >= restart_deadline_ && value_at_decision_ - problem_.best_value() <= small);
}

void Termination::consider_proof() {
    const std::int64_t span =
        std::min<std::int64_t>(shortest_proof_window + problem_.n() / variables_per_iteration, longest_proof_window);
    towards_proof_.update(lowest_, proof_share_ * std::abs(lowest_));
    // A closed gap would end the run before there is a primal solution.
    if (towards_proof_.idle >= span && iterations_ >= next_proof_ && problem_.primal_length() == 0) {
        proof_share_ /= 10;
        next_proof_ = iterations_ + std::max(span, share_of(iterations_, proof_spacing));
        problem_.prove();
    }
}

void Termination::add_evidence(double gap) {
    if (gap < estimated_gap()) {
        value_at_evidence_ = problem_.best_value();
        gap_ = gap;
        is_in_doubt_ = is_in_doubt_ && evidence() < (patience_.restarts ? SG_EVIDENCE_WEAK : SG_EVIDENCE_STRONG);
    }
}

double Termination::estimated_gap() const {
    // Without convexity, evidence holds only for the point at which it was found. With it, a fall beyond the gap
    // shows that the reach was too short.
    const double best = problem_.best_value();
    const bool holds = problem_.has(SG_TRAIT_CONVEX) ? value_at_evidence_ - best <= gap_ : best == value_at_evidence_;
    return holds ? gap_ : infinity;
}

sg_evidence Termination::evidence() const {
    const double gap = problem_.has(SG_TRAIT_SUBGRADIENTS) ? estimated_gap() : infinity;
    return gap <= strong_gap() ? SG_EVIDENCE_STRONG : gap <= weak_gap() ? SG_EVIDENCE_WEAK : SG_EVIDENCE_NONE;
}

bool Termination::has_gained_nothing() const {
    return value_at_decision_ - problem_.best_value() <= fruitless_multiple * negligible();
}

void Termination::begin_descent() {
    lowest_ = infinity;
    descent_ = {};
    restart_deadline_ = iterations_ + windows_per_restart * window();
}

void Termination::decide(Iteration& iteration) {
    const auto conclude = [&](sg_outcome outcome, const char* reason) {
        iteration.outcome = outcome;
        iteration.reason = reason;
    };
    if (!leads()) {
        iteration.evidence = SG_EVIDENCE_NONE;
        return conclude(SG_STALLED, "The descent did not reach the best value of an earlier one.");
    }
    const bool is_fruitless = has_gained_nothing();
    value_at_decision_ = problem_.best_value();
    fruitless_restarts_ = is_fruitless ? fruitless_restarts_ + 1 : 0;
    ++decisions_;

    const sg_evidence found = evidence();
    const double gap = estimated_gap();
    const bool is_convex = problem_.has(SG_TRAIT_CONVEX);
    const bool is_enough_alone = found == SG_EVIDENCE_STRONG && (is_convex || !patience_.restarts);
    const bool is_stationary = is_enough_alone || (found >= SG_EVIDENCE_WEAK && is_fruitless && patience_.restarts);
    is_in_doubt_ = found < SG_EVIDENCE_WEAK;
    const bool would_end = is_stationary || fruitless_restarts_ >= patience_.restarts.value_or(0);
    if (!would_end ||
        (!is_convex && probes_find_lower(problem_, random_, scales_.of_size(1), fruitless_multiple * negligible()))) {
        return begin_descent();
    }

    iteration.evidence = is_stationary ? found : sg_evidence{SG_EVIDENCE_NONE};
    iteration.estimated_gap = gap < infinity ? gap : undefined;
    if (is_enough_alone && is_convex) {
        conclude(SG_CONVERGED, "An average of the subgradients leaves no room for a better value.");
    } else if (is_stationary) {
        conclude(
            SG_CONVERGED,
            is_convex
                ? "An average of the subgradients leaves little room for a better value, and a restart gained nothing."
                : "An average of the nearby subgradients shows that the point is stationary, and probes around it "
                  "found nothing better.");
    } else if (problem_.has(SG_TRAIT_SUBGRADIENTS)) {
        conclude(SG_STALLED, "The value has stopped improving, and the subgradients do not show that it is the best.");
    } else {
        conclude(SG_STALLED, "The value has stopped improving, and values alone cannot show that it is the best.");
    }
}

} // namespace sg::termination
