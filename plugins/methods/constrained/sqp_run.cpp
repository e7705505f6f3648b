#include "sqp_run.hpp"

#include <subgrad/toolkit/termination/thresholds.hpp>

#include <array>

namespace constrained {
namespace {

/// A descent aims for this violation, well within the tolerance.
constexpr double fine_violation = 1e-2 * SG_FEASIBILITY_TOLERANCE;
/// A window of iterations is idle where it gains this share of what a single one must promise.
constexpr double idle_share = 0.1;
/// The same for a descent for feasibility, as a share of the violation that is left.
constexpr double idle_share_of_violation = 1e-9;
/// A test costs as much as n iterations. From this size on, the next waits for a quarter as many iterations again.
constexpr Index many_variables = 100;

// Distances, as shares of the reach.

/// A restart only has to break ties between pieces. Each that gains nothing makes the next this much wider, and its
/// first step this much shorter, since that step may have left the neighbourhood.
constexpr double restart_radius = 1e-5;
constexpr double restart_factor = 10;
/// Far enough for the curvature of a saddle to show.
constexpr double saddle_radius = 1e-2;
/// Of the further starts in search of a feasible point.
constexpr std::array search_radii = {1e-2, 0.3, 1.0, 1.0, 3.0, 3.0, 10.0, 10.0};

/// As many as the `patience` of the other methods.
constexpr int most_fruitless_restarts = 3;
/// Descents for feasibility between two restarts. More would only repeat a cycle.
constexpr int most_restorations = 3;
/// Units follow the size of the value, which may fall by many orders. More changes than this are a cycle.
constexpr int most_changes_of_units = 12;

Point completed(Functions& functions, Point point) {
    functions.complete(point);
    return point;
}

} // namespace

SqpRun::SqpRun(const sg::Component& method, sg::In start)
    : problem_(method.problem()), random_(method.host().random()), restarts_(method.counter("restarts")),
      functions_(problem_), start_(completed(functions_, functions_.evaluate(start))), termination_(functions_, start_),
      signs_(Vector::Zero(functions_.rows())) {
    if (!start_.is_defined()) {
        start_ = perturbed(start, restart_radius);
    }
    begin(start_, Descent::Aim::optimality);
}

void SqpRun::begin(Point start, Descent::Aim aim) {
    if (!start.is_defined()) {
        conclude();
        return;
    }
    termination_.observe(start);
    progress_ = {functions_.n(), start.violation};
    origin_ = start.x;
    iterations_ = next_test_ = 0;
    const double first_length = std::pow(restart_factor, -fruitless_restarts_);
    descent_ = std::make_unique<Descent>(functions_, termination_.samples(), std::move(start), aim, first_length);
}

sg::Iteration SqpRun::iterate() {
    double share = 0;
    if (ending_.outcome == SG_RUNNING) {
        share = descent_->aim() == Descent::Aim::optimality ? step_for_optimality() : step_for_feasibility();
        ++iterations_;
    }
    if (ending_.outcome != SG_RUNNING) {
        return ending_;
    }
    const Point& point = descent_->point();
    termination_.observe(point);
    return {point.x.data(), point.f, share, point.g.norm()};
}

double SqpRun::step_for_optimality() {
    Descent& descent = *descent_;
    if (termination_.is_unbounded(descent.point())) {
        ending_ = {.outcome = SG_UNBOUNDED, .reason = sg::termination::RayTest::reason};
        return 0;
    }
    if (termination_.is_too_far_to_trust(descent.point().x)) {
        begin(start_, Descent::Aim::feasibility);
        return 0;
    }
    const bool has_escaped = ConstrainedTermination::has_escaped(descent.point().x, origin_);
    if ((has_escaped && !descent.point().is_feasible()) || !descent.plan()) {
        end_descent();
        return 0;
    }
    signs_ = descent.multipliers().rows;
    functions_.report(descent.multipliers());

    const double negligible = termination_.negligible_at(descent.point());
    if (descent.promise() <= negligible && descent.point().violation <= fine_violation && iterations_ >= next_test_) {
        if (ends_with(SG_EVIDENCE_STRONG, Sampling::forbidden)) {
            return 0;
        }
        next_test_ = iterations_ + 1 + iterations_ * std::min(functions_.n(), many_variables) / (4 * many_variables);
    }
    const double before = descent.merit();
    const double share = descent.advance();
    if (share == 0 || progress_.is_lost(descent.point().violation, share) ||
        progress_.is_idle(before - descent.merit(), idle_share * negligible)) {
        end_descent();
    }
    return share;
}

double SqpRun::step_for_feasibility() {
    Descent& descent = *descent_;
    double share = 0;
    if (descent.point().violation > fine_violation && descent.plan()) {
        const double before = descent.merit();
        share = descent.advance();
        if (share > 0 && !progress_.is_idle(before - descent.merit(), idle_share_of_violation * before)) {
            return share;
        }
    }
    // Steps of the variables' own size gain next to nothing on a row that is met only much further out.
    Point feasible = completed(functions_, termination_.feasible_point_near(descent.point()));
    if (!feasible.is_defined() && termination_.finds_new_units_of_rows(descent.point())) {
        begin_in_new_units(Descent::Aim::feasibility);
    } else if (!feasible.is_defined()) {
        termination_.add_conflict(termination_.conflict_at(descent.point(), descent.multipliers().rows));
        conclude_or_restart();
    } else if (!descent.point().is_feasible() || !ends_with(SG_EVIDENCE_WEAK, Sampling::allowed)) {
        begin(std::move(feasible), Descent::Aim::optimality);
    }
    return share;
}

bool SqpRun::ends_with(sg_evidence least, Sampling sampling) {
    const Point& point = descent_->point();
    Stationarity found = termination_.stationarity_at(point, signs_, sampling);
    const bool has_evidence = termination_.evidence_of(found) >= least;
    // A descent that ends without evidence may well have been held back by its units.
    if ((has_evidence || sampling == Sampling::allowed) && termination_.finds_new_units(point, found)) {
        begin_in_new_units(Descent::Aim::optimality);
        return true;
    }
    if (has_evidence) {
        termination_.add_evidence(point.f, std::move(found));
        conclude_or_restart();
    }
    return has_evidence;
}

void SqpRun::begin_in_new_units(Descent::Aim aim) {
    if (++changes_of_units_ > most_changes_of_units) {
        conclude();
        return;
    }
    Point point = descent_->point();
    if (!problem_.has(SG_TRAIT_SUBGRADIENTS)) {
        point.g.resize(0); // the differences were taken in the old units
    }
    fruitless_restarts_ = restorations_ = 0;
    begin(completed(functions_, std::move(point)), aim);
}

/// For a descent for optimality that cannot go on.
void SqpRun::end_descent() {
    const bool is_feasible = descent_->point().is_feasible();
    if (!is_feasible && ++restorations_ <= most_restorations) {
        begin(descent_->point(), Descent::Aim::feasibility);
    } else if (!is_feasible || !ends_with(SG_EVIDENCE_WEAK, Sampling::allowed)) {
        conclude_or_restart();
    }
}

void SqpRun::conclude_or_restart() {
    restorations_ = 0;
    if (std::isinf(problem_.best_value())) {
        restart_without_feasible_point();
        return;
    }
    if (termination_.probes_find_lower(random_)) {
        ++restarts_;
        begin(completed(functions_, functions_.evaluate(problem_.best_point())), Descent::Aim::optimality);
        return;
    }
    const Stationarity* found = termination_.stationarity();
    if (found != nullptr && termination_.evidence_of(*found) == SG_EVIDENCE_STRONG) {
        if (!found->is_smooth || !look_beyond_saddle()) {
            conclude();
        }
        return;
    }
    const double best = problem_.best_value();
    const double gain = std::exchange(value_at_restart_, best) - best;
    const bool has_gained = gain > sg::termination::weak_share(problem_.tolerance()) * termination_.size_of(best);
    fruitless_restarts_ = has_gained ? 0 : fruitless_restarts_ + 1;
    if (fruitless_restarts_ >= (found != nullptr ? 1 : most_fruitless_restarts)) {
        conclude();
        return;
    }
    ++restarts_;
    const double radius = restart_radius * std::pow(restart_factor, fruitless_restarts_);
    begin(perturbed(problem_.best_point(), radius), Descent::Aim::optimality);
}

/// A symmetric start leads a smooth descent to a saddle or a peak as readily as to a minimum. So it goes on from
/// nearby, once for each value. Of two opposite points it takes the one with the lower Lagrangian, for a cubic term.
bool SqpRun::look_beyond_saddle() {
    if (termination_.is_convex() || termination_.is_best(value_at_saddle_check_, termination_.stationarity()->gap) ||
        descent_->aim() != Descent::Aim::optimality) {
        return false;
    }
    value_at_saddle_check_ = problem_.best_value();
    const Vector x = problem_.best_point();
    Point first = perturbed(x, saddle_radius);
    if (!first.is_defined()) {
        return false;
    }
    const Vector opposite = 2 * x - first.x;
    const auto is_within_bounds = functions_.projected(opposite).cwiseEqual(opposite).eval();
    Point second = functions_.evaluate(is_within_bounds.select(opposite, first.x));
    const auto lagrangian = [&](const Point& point) { return point.f + signs_.dot(point.c); };
    const bool takes_second = second.is_defined() && lagrangian(second) < lagrangian(first);
    descent_->move_to(completed(functions_, std::move(takes_second ? second : first)));
    progress_ = {functions_.n(), descent_->point().violation};
    return true;
}

void SqpRun::restart_without_feasible_point() {
    // Where the rows are convex, all starts lead to the same conflict.
    const auto& conflict = termination_.conflict();
    const bool is_settled =
        conflict && (conflict->is_proven || (functions_.are_rows_convex() && infeasible_restarts_ > 0));
    if (is_settled || infeasible_restarts_ == search_radii.size()) {
        conclude();
        return;
    }
    ++restarts_;
    begin(perturbed(problem_.best_point(), search_radii.at(infeasible_restarts_++)), Descent::Aim::feasibility);
}

void SqpRun::conclude() {
    ending_ = termination_.conclude("Restarts gain nothing, and the point is not known to be stationary.");
}

/// A random point around x, within the bounds, where all functions are defined if a few tries can find one.
Point SqpRun::perturbed(const Vector& x, double radius) {
    constexpr int most_tries = 10;
    const Vector reach = termination_.reach_at(x);
    Point point;
    for (int tries = 0; tries < most_tries && !point.is_defined(); ++tries, radius /= 2) {
        const Vector step =
            Vector::NullaryExpr(x.size(), [&](Index j) { return radius * reach[j] * random_.uniform(-1, 1); });
        const Vector inside = functions_.projected(x + step);
        point = functions_.evaluate(functions_.projected((inside.array() == x.array()).select(x - step, inside)));
    }
    return completed(functions_, std::move(point));
}

} // namespace constrained
