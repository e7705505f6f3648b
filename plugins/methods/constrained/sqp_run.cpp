#include "sqp_run.hpp"

#include <array>

namespace constrained {
namespace {

/// Gaps, as shares of the objective's size, that end a descent at once and that suffice for one which cannot go on.
/// The value's error is about the square of such a share where the problem is smooth.
constexpr double strong_share = 1e-7;
constexpr double weak_share = 1e-5;
/// A descent aims for this violation, well within the tolerance.
constexpr double fine_violation = 1e-2 * SG_FEASIBILITY_TOLERANCE;
/// An iterate this many times the size of the start is running away.
constexpr double vast = 1e12;

/// Distances, relative to the variables: of a restart, which only has to break ties between pieces; of the probe that
/// tells a minimum from a saddle; and of the further starts in search of a feasible point.
constexpr double restart_radius = 1e-5;
constexpr double probe_radius = 1e-2;
constexpr std::array search_radii = {1e-2, 0.3, 1.0, 1.0, 3.0, 3.0, 10.0, 10.0};
constexpr int most_fruitless_restarts = 3;
constexpr int most_restorations = 3;

} // namespace

SqpRun::SqpRun(const sg::Component& method, sg::In start)
    : problem_(method.problem()), random_(method.host().random()), restarts_(method.counter("restarts")),
      functions_(problem_), start_(functions_.evaluate(start)), signs_(Vector::Zero(functions_.rows())), lowest_(start),
      highest_(start), lowest_value_(start_.f), highest_value_(start_.f) {
    functions_.complete(start_);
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
    least_violation_ = start.violation;
    iterations_ = next_test_ = idle_iterations_ = last_approach_ = 0;
    idle_gain_ = 0;
    // A restart that gained nothing may have left its neighbourhood with its first step.
    const double first_length = std::pow(0.1, fruitless_restarts_);
    short_steps_ = 0;
    descent_ = std::make_unique<Descent>(functions_, samples_, std::move(start), aim, first_length);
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
    lowest_ = lowest_.cwiseMin(point.x);
    highest_ = highest_.cwiseMax(point.x);
    lowest_value_ = std::min(lowest_value_, point.f);
    highest_value_ = std::max(highest_value_, point.f);
    return {point.x.data(), point.f, share, point.g.norm()};
}

double SqpRun::step_for_optimality() {
    Descent& descent = *descent_;
    if (has_escaped()) {
        if (is_unbounded()) {
            ending_ = {.outcome = SG_UNBOUNDED,
                       .reason = "The value kept falling while a feasible point grew by twelve orders of magnitude."};
            return 0;
        }
        if (!descent.point().is_feasible()) {
            // Out there rounding could pass for feasibility, so some point must be known to be feasible first.
            const bool may_stay = std::isfinite(problem_.best_value());
            ++restorations_ > most_restorations ? conclude_or_restart()
                                                : begin(may_stay ? descent.point() : start_, Descent::Aim::feasibility);
            return 0;
        }
    }
    if (!descent.plan()) {
        end_descent();
        return 0;
    }
    signs_ = descent.multipliers().rows;
    functions_.report(descent.multipliers());

    // The promise is of the order of the value's error where the problem is smooth, and less at a kink.
    const double negligible = problem_.tolerance() * size() / 10;
    if (descent.promise() <= negligible && descent.point().violation <= fine_violation && iterations_ >= next_test_) {
        if (accept_as_solution(std::max(strong_share, problem_.tolerance()), false)) {
            conclude_or_restart();
            return 0;
        }
        // A test costs as much as n iterations, so with many variables the next waits for a quarter as many again.
        constexpr Index many_variables = 100;
        next_test_ = iterations_ + 1 + iterations_ * std::min(functions_.n(), many_variables) / (4 * many_variables);
    }
    const double before = descent.merit();
    const double share = descent.advance();
    if (share == 0 || is_lost(share) || is_idle(before - descent.merit(), negligible / 10)) {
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
        constexpr double negligible = 1e-9;
        if (share > 0 && !is_idle(before - descent.merit(), negligible * before) &&
            (!has_escaped() || std::isfinite(problem_.best_value()))) {
            return share;
        }
    }
    if (!descent.point().is_feasible()) {
        if (std::optional<Conflict> conflict = find_conflict(candidate(descent.multipliers().rows));
            conflict && (!conflict_ || conflict->is_proven)) {
            conflict_ = std::move(conflict);
        }
        conclude_or_restart();
    } else if (!has_escaped() && accept_as_solution(std::max(weak_share, problem_.tolerance()), true)) {
        conclude_or_restart();
    } else {
        begin(descent.point(), Descent::Aim::optimality);
    }
    return share;
}

/// Whether the descent has long stayed far from feasibility, or has taken nothing but tiny shares of its steps.
bool SqpRun::is_lost(double share) {
    constexpr double near_feasibility = 1e-3;
    constexpr double approach = 0.9;
    constexpr double tiny_share = 1e-3;
    if (const double violation = descent_->point().violation;
        violation < std::max(approach * least_violation_, near_feasibility)) {
        least_violation_ = violation;
        last_approach_ = iterations_;
    }
    short_steps_ = share < tiny_share ? short_steps_ + 1 : 0;
    return short_steps_ > window() || iterations_ - last_approach_ > 10 * window();
}

/// Whether a window of iterations has gained next to nothing.
bool SqpRun::is_idle(double gain, double negligible) {
    idle_gain_ += gain;
    if (idle_gain_ > negligible) {
        idle_gain_ = 0;
        idle_iterations_ = 0;
    }
    return ++idle_iterations_ > window();
}

bool SqpRun::has_escaped() const {
    return descent_->point().x.cwiseAbs().maxCoeff() > vast * std::max(1.0, start_.x.cwiseAbs().maxCoeff());
}

/// The value must have fallen in proportion, and no bound or row may lie ahead.
bool SqpRun::is_unbounded() const {
    const Point& point = descent_->point();
    const Vector ray = point.x - start_.x;
    const double least_fall = std::sqrt(vast) * std::max(std::abs(start_.f), start_.g.norm());
    const Vector far = point.x + vast * (ray.array().abs() > ray.norm() / std::sqrt(vast)).select(ray, 0);
    bool is_open = point.is_feasible() && start_.f - point.f > least_fall && functions_.clamped(far) == far;
    for (Index row = 0; is_open && row < functions_.rows(); ++row) {
        is_open = signs_[row] != 0 || functions_.is_equality(row) || point.jacobian.dot(row, far - point.x) <= 0;
    }
    return is_open;
}

Candidate SqpRun::candidate(const Vector& signs) {
    const Point& point = descent_->point();
    // A variable's magnitude may be a mere offset, which the way that it has covered is not.
    return {functions_, samples_, point, signs,
            functions_.sizes_at(point.x).cwiseMin((highest_ - lowest_).cwiseMax(1))};
}

/// The value's magnitude, unless that is a mere offset. A value that vanishes is measured by its range, up to 1.
double SqpRun::size() const {
    return std::min(highest_value_ - lowest_value_, std::max(1.0, std::abs(descent_->point().f)));
}

bool SqpRun::accept_as_solution(double share, bool may_sample) {
    const double value = descent_->point().f;
    // Sampling aims for strong evidence even where weak will do.
    Stationarity found = test_stationarity(candidate(signs_), size(), may_sample ? strong_share : share, may_sample);
    if (!(found.gap <= share * found.size)) {
        return false;
    }
    if (!solution_ || value < solution_->value - found.gap) {
        solution_ = {value, std::move(found)};
    }
    return true;
}

/// For a descent for optimality that cannot go on.
void SqpRun::end_descent() {
    if (descent_->point().is_feasible()) {
        accept_as_solution(std::max(weak_share, problem_.tolerance()), true);
    } else if (++restorations_ <= most_restorations) {
        begin(descent_->point(), Descent::Aim::feasibility);
        return;
    }
    conclude_or_restart();
}

void SqpRun::conclude_or_restart() {
    const double best = problem_.best_value();
    restorations_ = 0;
    if (std::isinf(best)) {
        restart_without_feasible_point();
        return;
    }
    const double slack = solution_ ? solution_->stationarity.gap + strong_share * solution_->stationarity.size : 0;
    if (solution_ && solution_->value > best + slack) {
        solution_.reset();
    }
    const Vector x = problem_.best_point();
    if (solution_) {
        // A symmetric start leads a smooth descent to a saddle or a peak as readily as to a minimum.
        const bool is_convex = problem_.has(SG_TRAIT_CONVEX | SG_TRAIT_SUBGRADIENTS) && functions_.are_rows_convex();
        const bool may_probe = !is_convex && solution_->stationarity.is_smooth && best < probed_value_ - slack &&
                               descent_->aim() == Descent::Aim::optimality;
        Point probe = may_probe ? perturbed(x, probe_radius) : Point{};
        if (!probe.is_defined()) {
            conclude();
            return;
        }
        probed_value_ = best;
        idle_iterations_ = 0;
        descent_->move_to(std::move(probe));
        return;
    }
    fruitless_restarts_ = value_at_restart_ - best > weak_share * size() ? 0 : fruitless_restarts_ + 1;
    value_at_restart_ = best;
    if (fruitless_restarts_ >= most_fruitless_restarts) {
        conclude();
        return;
    }
    ++restarts_;
    begin(perturbed(x, restart_radius * std::pow(10.0, fruitless_restarts_)), Descent::Aim::optimality);
}

void SqpRun::restart_without_feasible_point() {
    // Where the rows are convex, all starts lead to the same conflict.
    const bool is_settled =
        conflict_ && (conflict_->is_proven || (functions_.are_rows_convex() && infeasible_restarts_ > 0));
    if (is_settled || infeasible_restarts_ == search_radii.size()) {
        conclude();
        return;
    }
    ++restarts_;
    begin(perturbed(problem_.best_point(), search_radii.at(infeasible_restarts_++)), Descent::Aim::feasibility);
}

void SqpRun::conclude() {
    ending_ = {.outcome = SG_STALLED, .evidence = SG_EVIDENCE_NONE};
    if (solution_) {
        const Stationarity& found = solution_->stationarity;
        // Differences that straddle a kink are no subgradients.
        const bool is_sound = found.is_smooth || problem_.has(SG_TRAIT_SUBGRADIENTS);
        functions_.report(found.multipliers);
        ending_.outcome = is_sound ? SG_CONVERGED : SG_STALLED;
        ending_.evidence = is_sound ? SG_EVIDENCE_STRONG : SG_EVIDENCE_WEAK;
        ending_.estimated_gap = found.gap;
        reason_ = is_sound ? "The point is feasible, and the constraints' subgradients balance the objective's."
                           : "The point is feasible and seems stationary, as far as differences can show.";
    } else if (conflict_ && std::isinf(problem_.best_value())) {
        functions_.report(conflict_->multipliers);
        ending_.outcome = SG_INFEASIBLE;
        ending_.evidence = conflict_->is_proven ? SG_EVIDENCE_STRONG : SG_EVIDENCE_WEAK;
        reason_ = functions_.describe_conflict(conflict_->multipliers) +
                  (conflict_->is_proven ? " Convexity makes this proven: no point is feasible."
                                        : " This holds near the least violated point that several starts reached, and "
                                          "is not proven: there may be a feasible point elsewhere.");
    } else {
        reason_ = "Restarts gain nothing, and the point is not known to be stationary.";
    }
    ending_.reason = reason_.c_str();
}

/// A random point around x, within the bounds, where all functions are defined if a few tries can find one.
Point SqpRun::perturbed(const Vector& x, double radius) {
    constexpr int most_tries = 10;
    const Vector sizes = functions_.sizes_at(x).cwiseMin((highest_ - lowest_).cwiseMax(1));
    Point point;
    for (int tries = 0; tries < most_tries && !point.is_defined(); ++tries, radius /= 2) {
        const Vector step =
            Vector::NullaryExpr(x.size(), [&](Index j) { return radius * sizes[j] * random_.uniform(-1, 1); });
        const Vector inside = functions_.clamped(x + step);
        point = functions_.evaluate(functions_.clamped((inside.array() == x.array()).select(x - step, inside)));
    }
    functions_.complete(point);
    return point;
}

} // namespace constrained
