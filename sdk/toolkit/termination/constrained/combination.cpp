#include "combination.hpp"

#include <subgrad/toolkit/termination/aggregate.hpp>

namespace sg::termination {
namespace {

/// The set's normals are taken this share of the reach away: close enough to hold at the point, and far above the
/// error of a projection.
constexpr double normal_distance = 1e-6;
/// A step that the projection shortens by less than this share has stayed in the set.
constexpr double least_shortening = 1e-4;

} // namespace

std::vector<Index> Candidate::active_rows() const {
    std::vector<Index> active;
    for (Index row = 0; row < functions.rows(); ++row) {
        if (functions.is_equality(row) || point.c[row] >= -neighbourhood * point.jacobian.length(row, reach)) {
            active.push_back(row);
        }
    }
    return active;
}

double Candidate::distance_to(const Point& sample) const {
    return ((sample.x - point.x).array().abs() / reach.array().max(std::numeric_limits<double>::min())).maxCoeff();
}

Index Candidate::most_new_samples() const {
    constexpr Index spare = 10;
    return 2 * point.x.size() + spare;
}

Combination::Combination(const Candidate& candidate, double scale, double price)
    : candidate_(candidate), scale_(scale), price_(price), qp_(candidate.functions.n(), scale) {}

void Combination::add_objective(const Point& sample) {
    const Point& point = candidate_.point;
    const double error = std::abs(point.f - sample.f - sample.g.dot(point.x - sample.x));
    add({Part::objective, 0, 1, error, sample.g}, true);
}

void Combination::add_row(const Point& sample, Index row, double factor, bool is_point) {
    const double tangent = sample.c[row] + sample.jacobian.dot(row, candidate_.point.x - sample.x);
    add({Part::row, row, factor, factor * tangent, factor * sample.jacobian.dense(row, sample.x.size())}, is_point);
}

void Combination::add_bounds(double nearness) {
    const Functions& functions = candidate_.functions;
    const Vector& x = candidate_.point.x;
    for (Index j = 0; j < x.size(); ++j) {
        for (const double sign : {-1.0, 1.0}) {
            const double value = sign * (x[j] - (sign < 0 ? functions.lower() : functions.upper())[j]);
            if (-value <= nearness * candidate_.reach[j]) {
                add({Part::set, 0, 1, value, sign * Vector::Unit(x.size(), j)}, false);
            }
        }
    }
}

void Combination::add(const Part& part, bool is_point) {
    const Vector column = part.slope.cwiseProduct(candidate_.reach);
    const double stretch = is_point ? 1 : scale_ / column.norm();
    if (!std::isfinite(stretch)) {
        return;
    }
    const double cost = price_ * stretch * std::abs(part.value);
    is_point ? qp_.add_point(column, cost) : qp_.add_ray(stretch * column, cost);
    parts_.push_back({part.source, part.row_index, stretch * part.factor, stretch * part.value, stretch * part.slope});
}

Vector Combination::step_downhill(double distance) const {
    const Vector residual = qp_.combination();
    const double longest = residual.lpNorm<Eigen::Infinity>();
    return -(longest > 0 ? distance / longest : 0) * residual.cwiseProduct(candidate_.reach);
}

/// Where a step downhill leaves the set, the way back is a normal that shortens the combination.
bool Combination::add_normal_of_set() {
    const Vector& x = candidate_.point.x;
    const Vector step = step_downhill(normal_distance);
    const Vector foot = candidate_.functions.projected(x + step);
    const Vector normal = x + step - foot;
    if (!(normal.norm() > least_shortening * step.norm())) {
        return false;
    }
    add({Part::set, 0, 1, normal.dot(x - foot), normal}, false);
    return true;
}

bool Combination::solve() {
    bool has_changed = qp_.solve();
    const bool is_box = candidate_.functions.problem().has(SG_TRAIT_BOX);
    while (!is_box && normals_ < candidate_.most_new_samples() && add_normal_of_set()) {
        ++normals_;
        if (!qp_.solve()) {
            break;
        }
        has_changed = true;
    }
    return has_changed;
}

Combination::Sum Combination::sum() const {
    const Functions& functions = candidate_.functions;
    const Vector zero = Vector::Zero(functions.n());
    Sum sum{qp_.combination(), zero, {Vector::Zero(functions.rows()), zero}};
    Vector slope = zero;
    for (std::size_t k = 0; k < parts_.size(); ++k) {
        const Part& part = parts_[k];
        const double weight = qp_.weight(static_cast<Index>(k));
        if (weight == 0) {
            continue;
        }
        slope += weight * part.slope;
        sum.error += weight * std::abs(part.value);
        sum.value += part.source != Part::objective ? weight * part.value : 0;
        if (part.source == Part::objective) {
            sum.objective_slope += weight * part.slope;
        } else if (part.source == Part::row) {
            sum.multipliers.rows[part.row_index] += weight * part.factor;
            sum.is_convex = sum.is_convex && functions.is_convex(part.row_index, part.factor);
        } else {
            sum.multipliers.bounds += weight * part.slope;
        }
    }
    // The bound of a fixed variable bears all of its slope.
    sum.multipliers.bounds -= (candidate_.reach.array() == 0).select(slope, 0).matrix();
    return sum;
}

Point Combination::sample(double distance) const {
    Functions& functions = candidate_.functions;
    Point sample = functions.evaluate(functions.projected(candidate_.point.x + step_downhill(distance)));
    functions.complete(sample);
    return sample;
}

} // namespace sg::termination
