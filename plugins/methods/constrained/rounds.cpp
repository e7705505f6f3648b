#include "rounds.hpp"

#include "bound_multipliers.hpp"

namespace constrained {
namespace {

/// In the scales of the rows and of the objective, in which multipliers are seldom larger.
constexpr double first_round_penalty = 10;
/// The penalty is raised by the first factor unless a round cuts the shortfall to this share, and by the second after a
/// round that ran away.
constexpr double enough_shrinkage = 0.25;
constexpr double usual_raise = 10;
constexpr double steep_raise = 100;
/// Beyond this growth of the penalty, rounding hides the objective.
constexpr double most_penalty_growth = 1e14;
/// Far more than that growth takes, so only a cycle reaches it.
constexpr std::int64_t most_rounds = 100;

/// Early multipliers are too poor to deserve more. Each round then has this share of the last one's tolerance, down to
/// the same share of the run's.
constexpr double first_tolerance = 1e-3;
constexpr double tightening = 1e-2;
/// A round this accurate can end the run, whatever the run's tolerance: values resolve little more.
constexpr double fine_tolerance = 1e-12;
/// The share of the value's size that the sum of |y c| may amount to: what the tolerance on violations allows anyway.
constexpr double complementarity_share = SG_FEASIBILITY_TOLERANCE;
/// A row or a bound that has less of the weight plays no part in a conflict. The round leaves slopes of about 1e-6.
constexpr double least_part_in_conflict = 1e-5;

Point first_point(Functions& functions, sg::In x) {
    const Point point = functions.evaluate(x);
    return point.is_defined() ? point : functions.evaluate(x, false);
}

} // namespace

Rounds::Rounds(const sg::Component& owner, std::string method, sg::In start)
    : host_(owner.host()), problem_(owner.problem()), method_(std::move(method)), functions_(problem_),
      start_(first_point(functions_, start)), point_(start_), termination_(functions_, point_),
      augmented_(host_, functions_, termination_), scales_(Vector::Ones(functions_.rows())) {
    aim_for_optimality();
}

sg::Iteration Rounds::iterate() {
    const sg::Iteration done = inner_->iterate();
    if (augmented_.finding == Augmented::Finding::unbounded) {
        return {.outcome = SG_UNBOUNDED, .reason = sg::termination::RayTest::reason};
    }
    if (augmented_.finding == Augmented::Finding::escape) {
        move_to(start_);
        return aim_for_feasibility();
    }
    if (done.outcome == SG_RUNNING) {
        return {.step = done.step};
    }
    return augmented_.counts_objective ? end_round_for_optimality(done) : end_round_for_feasibility(done);
}

sg::Iteration Rounds::begin_round(double tolerance) {
    if (++count_ > most_rounds || (growth_ > most_penalty_growth && std::isfinite(problem_.best_value()))) {
        return termination_.conclude("The multipliers do not settle.");
    }
    tolerance_ = std::max(tolerance, tightening * problem_.tolerance());
    augmented_.finding = Augmented::Finding::nothing;
    inner_.reset();
    inner_ = std::make_unique<sg::InnerMethod>(host_, method_, augmented_, sg::Subproblem{.tolerance = tolerance_});
    inner_->start(point_.x);
    return {};
}

sg::Iteration Rounds::aim_for_optimality() {
    augmented_.counts_objective = true;
    augmented_.y = augmented_.r = Vector::Zero(functions_.rows());
    shortfalls_.setConstant(functions_.rows(), sg::infinity);
    growth_ = 1;
    update_scales();
    return begin_round(first_tolerance);
}

sg::Iteration Rounds::aim_for_feasibility() {
    augmented_.counts_objective = false;
    augmented_.y = augmented_.r = Vector::Zero(functions_.rows());
    growth_ = 1;
    update_scales();
    return begin_round(fine_tolerance);
}

sg::Iteration Rounds::end_round_for_optimality(const sg::Iteration& done) {
    Point reached = first_point(functions_, inner_->problem().best_point());
    const bool has_run_away =
        done.outcome == SG_UNBOUNDED || !reached.is_defined() ||
        (done.outcome != SG_CONVERGED && ConstrainedTermination::has_escaped(reached.x, point_.x));
    double tolerance = tolerance_;
    if (has_run_away) {
        raise_penalty(steep_raise);
    } else {
        move_to(std::move(reached));
        const Vector before = std::exchange(shortfalls_, augmented_.shortfalls(point_.c));
        augmented_.y = augmented_.next_multipliers(point_.c);
        functions_.report(without_bounds(functions_, point_.x, augmented_.y));
        const auto largest = [&](const Vector& all) { return all.cwiseQuotient(scales_).lpNorm<Eigen::Infinity>(); };
        if (const std::optional<sg::Iteration> ending = solution(done)) {
            return *ending;
        }
        update_scales();
        if (largest(shortfalls_) > enough_shrinkage * largest(before)) {
            raise_penalty(usual_raise);
        }
        tolerance = std::min(tightening * tolerance, largest(shortfalls_));
    }
    return growth_ > most_penalty_growth && std::isinf(problem_.best_value()) ? aim_for_feasibility()
                                                                              : begin_round(tolerance);
}

sg::Iteration Rounds::end_round_for_feasibility(const sg::Iteration& done) {
    const double before = augmented_.penalty_at(point_.c);
    move_to(first_point(functions_, inner_->problem().best_point()));
    if (Point feasible = termination_.feasible_point_near(point_); feasible.is_defined()) {
        move_to(std::move(feasible));
        return aim_for_optimality();
    }
    if (augmented_.penalty_at(point_.c) < enough_shrinkage * before ||
        (functions_.n() <= most_for_dense_tests && termination_.finds_new_units_of_rows(point_))) {
        return aim_for_feasibility();
    }
    termination_.add_conflict(conflict(done));
    return termination_.conclude("The violation has stopped falling, but no conflict can be shown.");
}

void Rounds::move_to(Point point) {
    point_ = std::move(point);
    termination_.observe(point_);
}

/// The penalties follow the scales upwards only, so that no round undoes the last.
void Rounds::update_scales() {
    const Vector sizes = functions_.sizes_at(point_.x);
    for (Index row = 0; row < scales_.size(); ++row) {
        const double scale = point_.scale_of(row, sizes);
        scales_[row] = scale > 0 ? scale : scales_[row];
    }
    const double slope = point_.g.size() != 0 ? point_.g.cwiseProduct(sizes).stableNorm() : std::abs(point_.f);
    const double unit = augmented_.counts_objective && slope > 0 ? slope : 1;
    const Vector wanted = growth_ * first_round_penalty * unit * scales_.cwiseAbs2().cwiseInverse();
    augmented_.r = augmented_.r.cwiseMax(wanted).cwiseMax(std::numeric_limits<double>::min());
}

void Rounds::raise_penalty(double factor) {
    growth_ *= factor;
    augmented_.r *= factor;
}

/// The round's outcome holds for the problem where the round was accurate, and the rows add nothing to the value.
std::optional<sg::Iteration> Rounds::solution(const sg::Iteration& done) {
    const double size = std::max(std::abs(point_.f), termination_.size_of(point_.f));
    const double slack = augmented_.y.cwiseAbs().dot((point_.c.cwiseAbs() - point_.roundings).cwiseMax(0));
    if (tolerance_ > std::max(problem_.tolerance(), fine_tolerance) ||
        slack > std::max(problem_.tolerance(), complementarity_share) * size) {
        return std::nullopt;
    }
    const Point feasible = termination_.feasible_point_near(point_);
    const double allowance = std::max(problem_.tolerance(), complementarity_share) * size + slack;
    if (!(feasible.f - point_.f <= allowance)) {
        return std::nullopt;
    }
    if (!termination_.is_best(point_.f, allowance)) {
        // An earlier trial was better, and a higher penalty keeps the next round near it.
        move_to(first_point(functions_, problem_.best_point()));
        raise_penalty(usual_raise);
        return std::nullopt;
    }
    functions_.report(with_bounds(functions_, termination_, point_, augmented_.y));
    return sg::Iteration{.outcome = done.outcome,
                         .reason = done.outcome == SG_CONVERGED
                                       ? "The point is feasible, and the Lagrangian is stationary."
                                       : "The point is feasible, but the Lagrangian is not known to be stationary.",
                         .evidence = done.evidence,
                         .estimated_gap = done.estimated_gap + slack};
}

/// Where the dense test is too dear, the evidence is that the round has converged.
std::optional<sg::termination::Conflict> Rounds::conflict(const sg::Iteration& done) {
    Vector rows = augmented_.next_multipliers(point_.c);
    if (functions_.n() <= most_for_dense_tests && problem_.has(SG_TRAIT_PROJECTION)) {
        return termination_.conflict_at(point_, rows);
    }
    if (done.outcome != SG_CONVERGED) {
        return std::nullopt;
    }
    const Vector weights = rows.cwiseProduct(scales_).cwiseAbs();
    rows = (weights.array() > least_part_in_conflict * weights.maxCoeff()).select(rows / weights.sum(), 0);
    Vector borne = Vector::Zero(functions_.n());
    point_.jacobian.add_to(borne, -rows);
    const Vector parts = borne.cwiseProduct(functions_.sizes_at(point_.x)).cwiseAbs();
    borne = (parts.array() > least_part_in_conflict).select(borne, 0);
    return sg::termination::Conflict{{std::move(rows), std::move(borne)}, false};
}

} // namespace constrained
