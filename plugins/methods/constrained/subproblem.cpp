#include "subproblem.hpp"

namespace constrained {
namespace {

/// Powell's damping keeps at least this share of the curvature along a step.
constexpr double least_curvature = 0.2;
/// The most by which one update lengthens the steps in all directions.
constexpr double most_lengthening = 2;

} // namespace

Subproblem::Subproblem(const Functions& functions, const Vector& lengths)
    : functions_(functions), transposed_factor_(lengths.asDiagonal()) {
    for (Index j = 0; j < functions.n(); ++j) {
        for (const Side side : {Side{j, -1, functions.lower()[j]}, Side{j, 1, functions.upper()[j]}}) {
            if (std::isfinite(side.bound) && lengths[j] > 0) {
                sides_.push_back(side);
            }
        }
    }
    const Index count = functions.rows() + std::ssize(sides_);
    dual_.columns.resize(functions.n(), count);
    dual_.values = dual_.roundings = dual_.lower = Vector::Zero(count);
    dual_.upper.setConstant(count, sg::infinity);
}

void Subproblem::linearise(const Point& point, const Vector& g, const Vector& prices) {
    point_ = &point;
    g_ = g;
    dual_.shift = transposed_factor_ * g;
    Index column = 0;
    for (; column < functions_.rows(); ++column) {
        auto product = dual_.columns.col(column);
        product.setZero();
        point.jacobian.for_each_in(column,
                                   [&](Index j, double value) { product += value * transposed_factor_.col(j); });
        dual_.roundings[column] = point.roundings[column] / 2;
    }
    for (const Side& side : sides_) {
        dual_.columns.col(column) = side.sign * transposed_factor_.col(side.variable);
        dual_.values[column++] = side.sign * (point.x[side.variable] - side.bound);
    }
    set_prices(prices);
    dual_.restart(dual_.multipliers().size() == column ? Vector(dual_.multipliers()) : Vector(Vector::Zero(column)));
}

void Subproblem::set_prices(const Vector& prices) {
    for (Index row = 0; row < prices.size(); ++row) {
        dual_.upper[row] = prices[row];
        dual_.lower[row] = functions_.is_equality(row) ? -prices[row] : 0;
    }
}

Step Subproblem::solve(const Vector& c) {
    dual_.values.head(c.size()) = c;
    dual_.solve();
    Step step{Vector(functions_.n()), -dual_.residual()};
    for (Index j = 0; j < step.d.size(); ++j) {
        step.d[j] = transposed_factor_.col(j).dot(step.scaled);
    }
    // An active bound is to be met exactly.
    for (std::size_t k = 0; k < sides_.size(); ++k) {
        if (dual_.multipliers()[c.size() + static_cast<Index>(k)] > 0) {
            step.d[sides_[k].variable] = sides_[k].bound - point_->x[sides_[k].variable];
        }
    }
    return step;
}

Multipliers Subproblem::multipliers() const {
    const Index rows = functions_.rows();
    Multipliers found{dual_.multipliers().head(rows), -g_};
    // The bound of a fixed variable bears all of its slope.
    point_->jacobian.add_to(found.bounds, -found.rows);
    found.bounds = (functions_.lower().array() == functions_.upper().array()).select(found.bounds, 0);
    for (std::size_t k = 0; k < sides_.size(); ++k) {
        found.bounds[sides_[k].variable] += sides_[k].sign * dual_.multipliers()[rows + static_cast<Index>(k)];
    }
    return found;
}

bool Subproblem::pays() const {
    const Index rows = functions_.rows();
    return (dual_.multipliers().head(rows).array().abs() >= dual_.upper.head(rows).array()).any();
}

/// In the coordinates of L, where B is the identity and the step is s, the factor is multiplied by I + s v' with
/// v = s / sqrt(s's s'y) - y / s'y.
void Subproblem::update(const Step& step, const Vector& y, bool may_lengthen) {
    Vector s = step.scaled;
    Vector change = transposed_factor_ * y;
    const double product = s.dot(change);
    // Where the curvature was overestimated along the step, it is likely to be so elsewhere (Al-Baali, 1998).
    if (may_lengthen && product > 0 && product < s.squaredNorm()) {
        const double factor = std::sqrt(std::min(s.squaredNorm() / product, most_lengthening));
        scale(factor);
        s /= factor;
        change *= factor;
    }
    const double square = s.squaredNorm();
    if (product < least_curvature * square) {
        const double share = (1 - least_curvature) * square / (square - product);
        change = share * change + (1 - share) * s;
    }
    const double curvature = s.dot(change);
    const Vector v = s / std::sqrt(square * curvature) - change / curvature;
    if (!v.allFinite()) {
        return;
    }
    for (Index j = 0; j < v.size(); ++j) {
        transposed_factor_.col(j) += step.d[j] * v;
    }
}

} // namespace constrained
