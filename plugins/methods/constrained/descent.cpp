// The step and the merit function. line_search.cpp has the rest of the class.
#include "descent.hpp"

namespace constrained {
namespace {

/// Multipliers are seldom larger than this, in the scales of their rows and of the objective.
constexpr double first_penalty = 10;
/// Beyond this the objective is lost beside the constraints, and a descent for feasibility alone does better.
constexpr double most_penalty = 1e9;
/// A weight must exceed its multiplier for the penalty to be exact.
constexpr double weight_margin = 1.5;

double scale_of(const Point& point, const Vector& sizes) {
    const double slope = point.g.cwiseProduct(sizes).stableNorm();
    return slope > 0 ? slope : 1;
}

Vector first_lengths(const Functions& functions, const Point& start, Descent::Aim aim, double first_length) {
    const Vector sizes = functions.sizes_at(start.x);
    return sizes * std::sqrt(first_length / (aim == Descent::Aim::optimality ? scale_of(start, sizes) : 1));
}

} // namespace

Descent::Descent(Functions& functions, Samples& samples, Point start, Aim aim, double first_length)
    : functions_(functions), samples_(samples), point_(std::move(start)), aim_(aim),
      subproblem_(functions, first_lengths(functions, point_, aim, first_length)),
      row_scales_(Vector::Ones(functions.rows())), penalty_(first_penalty), weights_(Vector::Zero(functions.rows())) {}

Vector Descent::objective_slope(const Point& point) const {
    return aim_ == Aim::optimality ? point.g : Vector(Vector::Zero(functions_.n()));
}

Vector Descent::lagrangian_slope(const Point& point) const {
    Vector slope = objective_slope(point);
    point.jacobian.add_to(slope, multipliers_.rows);
    return slope;
}

double Descent::merit_at(const Point& point) const {
    return (aim_ == Aim::optimality ? point.f : 0) + weights_.dot(functions_.excesses(point.c));
}

double Descent::merit_slope(const Point& point, const Vector& d) const {
    double slope = objective_slope(point).dot(d);
    for (Index row = 0; row < functions_.rows(); ++row) {
        if (point.c[row] > 0 || functions_.is_equality(row)) {
            slope += std::copysign(weights_[row], point.c[row]) * point.jacobian.dot(row, d);
        }
    }
    return slope;
}

Vector Descent::linearised(const Vector& d) const {
    return Vector::NullaryExpr(functions_.rows(),
                               [&](Index row) { return point_.c[row] + point_.jacobian.dot(row, d); });
}

Vector Descent::prices() const {
    return (aim_ == Aim::optimality ? penalty_ * objective_scale_ : 1) * row_scales_.cwiseInverse();
}

/// While rows conflict their scales are held, since those say which compromise is sought.
void Descent::update_scales() {
    sizes_ = functions_.sizes_at(point_.x);
    if (aim_ == Aim::optimality) {
        objective_scale_ = std::max(objective_scale_, scale_of(point_, sizes_));
    }
    for (Index row = 0; row < functions_.rows() && (iterations_ == 0 || (aim_ == Aim::optimality && !pays_)); ++row) {
        const double scale = point_.scale_of(row, sizes_);
        row_scales_[row] = scale > 0 ? scale : row_scales_[row];
    }
}

/// Raises the penalty until the step would remove half of the violation, or until a higher one does not help.
bool Descent::steer() {
    constexpr double factor = 10;
    constexpr double worthwhile = 0.1; // of the violation: what a raise should remove
    constexpr double stagnant = 0.99;  // a step that leaves this much of the violation is near a stationary point
    const auto total = [&](const Vector& c) { return functions_.excesses(c).cwiseQuotient(row_scales_).sum(); };
    const auto solve_with = [&](double penalty) {
        penalty_ = penalty;
        subproblem_.set_prices(prices());
        step_ = subproblem_.solve(point_.c);
        return total(linearised(step_.d));
    };
    const double present = total(point_.c);
    for (double left = total(linearised(step_.d)); subproblem_.pays() && left > present / 2;) {
        if (penalty_ >= most_penalty) {
            return false;
        }
        const double before = std::exchange(left, solve_with(factor * penalty_));
        if (left > before - worthwhile * present && left <= present) {
            if (before < stagnant * present) {
                solve_with(penalty_ / factor);
            }
            break;
        }
    }
    return true;
}

/// Powell's rule, but the weights fall ever more slowly, so that the merit function settles. A row that the step gives
/// up has its price for its weight, as descent needs.
void Descent::update_weights() {
    constexpr double iterations_to_settle = 10;
    const double rate = 1 / (2 + static_cast<double>(iterations_) / iterations_to_settle);
    const Vector price = prices();
    // A weight that is left over from far away would let only tiny steps along a curved row pass.
    constexpr double most_surplus = 30;
    const double largest_force = std::max(point_.g.cwiseProduct(sizes_).stableNorm(),
                                          multipliers_.rows.cwiseProduct(row_scales_).lpNorm<Eigen::Infinity>());
    for (Index row = 0; row < functions_.rows(); ++row) {
        const double multiplier = std::abs(multipliers_.rows[row]);
        const double needed = weight_margin * multiplier;
        weights_[row] = std::min(weights_[row], most_surplus * largest_force / row_scales_[row]);
        weights_[row] = aim_ == Aim::feasibility || multiplier >= price[row]
                            ? price[row]
                            : std::max(needed, weights_[row] + rate * (needed - weights_[row]));
    }
}

bool Descent::plan() {
    update_scales();
    subproblem_.linearise(point_, objective_slope(point_), prices());
    step_ = subproblem_.solve(point_.c);
    const bool is_steered = aim_ == Aim::feasibility || steer();
    pays_ = subproblem_.pays();
    multipliers_ = subproblem_.multipliers();
    update_weights();
    promise_ = weights_.dot(functions_.excesses(point_.c) - functions_.excesses(linearised(step_.d))) -
               objective_slope(point_).dot(step_.d);
    // That is its least value in exact arithmetic.
    promise_ = std::max(promise_, step_.scaled.squaredNorm());
    return is_steered && std::isfinite(promise_) && step_.d.allFinite();
}

double Descent::advance() {
    Trial trial = search();
    if (trial.share > 0) {
        subproblem_.update(trial.step, lagrangian_slope(trial.point) - lagrangian_slope(point_), trial.share == 1);
        point_ = std::move(trial.point);
        ++iterations_;
    }
    return trial.share;
}

} // namespace constrained
