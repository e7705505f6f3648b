#include "evidence.hpp"

#include <subgrad/toolkit/hull/simplex_qp.hpp>

namespace constrained {
namespace {

/// Only samples within this share of the reach count: without convexity a distant one says nothing.
constexpr double neighbourhood = 1e-4;
/// New samples lie this share of the reach away, so that their linearisations are all but exact at the point.
constexpr double sampling_distance = 1e-9;
/// A subgradient that changes this many times faster than the point, both relatively, has met a kink.
constexpr double kink_rate = 100;

/// A SimplexQp over subgradients times the reach, which remembers where each came from.
class Combination {
public:
    /// The quadratic programme pays `price` for each unit of a linearisation's error.
    Combination(const Candidate& candidate, double scale, double price)
        : candidate_(candidate), scale_(scale), price_(price), qp_(candidate.functions.n(), scale) {}

    [[nodiscard]] double distance_to(const Point& sample) const {
        const auto reach = candidate_.reach.array().max(std::numeric_limits<double>::min());
        return ((sample.x - candidate_.point.x).array().abs() / reach).maxCoeff();
    }
    /// The value at the candidate of a row's tangent plane at a sample.
    [[nodiscard]] double tangent(const Point& sample, Index row) const {
        return sample.c[row] + sample.jacobian.dot(row, candidate_.point.x - sample.x);
    }

    void add_objective(const Point& sample) {
        const Point& point = candidate_.point;
        const double error = std::abs(point.f - sample.f - sample.g.dot(point.x - sample.x));
        qp_.add_point(sample.g.cwiseProduct(candidate_.reach), price_ * error);
        parts_.push_back({Part::objective, 0, 1, error, sample.g});
    }
    /// Adds `factor` times a row's subgradient as a point of the hull, or else as a ray.
    void add_row(const Point& sample, Index row, double factor, bool is_point) {
        const Vector slope = factor * sample.jacobian.dense(row, sample.x.size());
        add({Part::row, row, factor, factor * tangent(sample, row), slope}, is_point);
    }
    void add_bounds(double nearness) {
        const Vector& x = candidate_.point.x;
        for (Index j = 0; j < x.size(); ++j) {
            for (const double sign : {-1.0, 1.0}) {
                const double value =
                    sign * (x[j] - (sign < 0 ? candidate_.functions.lower() : candidate_.functions.upper())[j]);
                if (-value <= nearness * candidate_.reach[j]) {
                    add({Part::bound, j, sign, value, sign * Vector::Unit(x.size(), j)}, false);
                }
            }
        }
    }

    struct Sum {
        Vector residual;
        Vector objective_slope;
        Multipliers multipliers;
        double error = 0; ///< of the linearisations
        double value = 0; ///< of the constraints' tangent planes
        bool is_convex = true;
    };
    /// False where nothing has changed.
    bool solve() { return qp_.solve(); }
    [[nodiscard]] Sum sum() const;

    /// A new point in the direction in which the combination still falls.
    [[nodiscard]] Point sample_along(const Vector& residual, double distance) const {
        Functions& functions = candidate_.functions;
        const Vector step = distance * residual.cwiseProduct(candidate_.reach) / residual.cwiseAbs().maxCoeff();
        Point sample = functions.evaluate(functions.clamped(candidate_.point.x - step));
        functions.complete(sample);
        return sample;
    }

private:
    struct Part {
        enum Source : std::uint8_t { objective, row, bound } source;
        Index index;
        double factor;
        double value;
        Vector slope;
    };

    void add(const Part& part, bool is_point) {
        const Vector column = part.slope.cwiseProduct(candidate_.reach);
        const double stretch = is_point ? 1 : scale_ / column.norm();
        if (!std::isfinite(stretch)) {
            return;
        }
        const double cost = price_ * stretch * std::abs(part.value);
        is_point ? qp_.add_point(column, cost) : qp_.add_ray(stretch * column, cost);
        parts_.push_back({part.source, part.index, stretch * part.factor, stretch * part.value, stretch * part.slope});
    }

    const Candidate& candidate_;
    double scale_;
    double price_;
    sg::hull::SimplexQp qp_;
    std::vector<Part> parts_;
};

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
        if (part.source == Part::objective) {
            sum.objective_slope += weight * part.slope;
        } else {
            (part.source == Part::row ? sum.multipliers.rows : sum.multipliers.bounds)[part.index] +=
                weight * part.factor;
            sum.value += weight * part.value;
            sum.is_convex =
                sum.is_convex && (part.source == Part::bound || functions.is_convex(part.index, part.factor));
        }
    }
    // The bound of a fixed variable bears all of its slope.
    sum.multipliers.bounds = (candidate_.reach.array() == 0).select(-slope, sum.multipliers.bounds);
    return sum;
}

double sign_of(const Candidate& candidate, Index row) {
    return candidate.functions.is_equality(row) && candidate.signs[row] < 0 ? -1 : 1;
}

/// The rows that hold at the point, or all but.
std::vector<Index> active_rows(const Candidate& candidate) {
    std::vector<Index> active;
    for (Index row = 0; row < candidate.functions.rows(); ++row) {
        const double scale = candidate.point.jacobian.length(row, candidate.reach);
        if (candidate.functions.is_equality(row) || candidate.point.c[row] >= -neighbourhood * scale) {
            active.push_back(row);
        }
    }
    return active;
}

/// A smooth row has one ray. Nearly parallel ones would only slow the search.
void add_sample(Combination& combination, const Candidate& candidate, const std::vector<Index>& active,
                const Point& sample) {
    combination.add_objective(sample);
    const double distance = combination.distance_to(sample);
    for (const Index row : active) {
        if (candidate.functions.has(row, SG_FUNCTION_AFFINE)) {
            continue;
        }
        const Index n = sample.x.size();
        const Vector change = sample.jacobian.dense(row, n) - candidate.point.jacobian.dense(row, n);
        if (change.cwiseProduct(candidate.reach).norm() >
            kink_rate * distance * candidate.point.jacobian.length(row, candidate.reach)) {
            combination.add_row(sample, row, sign_of(candidate, row), false);
        }
    }
}

} // namespace

Stationarity test_stationarity(const Candidate& candidate, double size, double share, bool may_sample) {
    const Point& point = candidate.point;
    const double slope = point.g.cwiseProduct(candidate.reach).norm();
    const double scale = slope > 0 ? slope : size > 0 ? size : 1;
    Combination combination(candidate, scale, share * (size > 0 ? size : scale));
    const std::vector<Index> active = active_rows(candidate);
    combination.add_objective(point);
    combination.add_bounds(neighbourhood);
    for (const Index row : active) {
        combination.add_row(point, row, sign_of(candidate, row), false);
        if (candidate.functions.is_equality(row) &&
            (candidate.functions.has(row, SG_FUNCTION_AFFINE) || candidate.signs[row] == 0)) {
            combination.add_row(point, row, -sign_of(candidate, row), false);
        }
    }

    Stationarity found;
    Vector residual;
    const auto is_shown = [&] {
        Combination::Sum sum = combination.sum();
        residual = std::move(sum.residual);
        found.gap = residual.norm() + sum.error;
        found.size = std::max(size, sum.objective_slope.cwiseProduct(candidate.reach).norm());
        found.multipliers = std::move(sum.multipliers);
        return found.gap <= share * found.size;
    };
    combination.solve();
    found.is_smooth = is_shown();
    if (found.is_smooth) {
        return found;
    }
    for (const Point& sample : candidate.samples.points()) {
        if (const double distance = combination.distance_to(sample); distance > 0 && distance <= neighbourhood) {
            add_sample(combination, candidate, active, sample);
        }
    }
    combination.solve();
    for (Index round = 0; !is_shown() && may_sample && round < 2 * point.x.size() + 10 && !residual.isZero(0);
         ++round) {
        const Point sample = combination.sample_along(residual, sampling_distance);
        if (!sample.is_defined()) {
            break;
        }
        add_sample(combination, candidate, active, sample);
        if (!combination.solve() || combination.sum().residual.norm() > 0.9999 * residual.norm()) {
            break;
        }
    }
    return found;
}

std::optional<Conflict> find_conflict(const Candidate& candidate) {
    constexpr double cancelled = 1e-13; // of rows of length 1
    const Point& point = candidate.point;
    const Functions& functions = candidate.functions;
    const Vector excesses = functions.excesses(point.c);
    const Vector scales = Vector::NullaryExpr(functions.rows(), [&](Index row) {
        return std::max(point.jacobian.length(row, candidate.reach), std::abs(point.c[row]));
    });
    const std::vector<Index> active = active_rows(candidate);
    Combination combination(candidate, 1, 0);
    bool has_point = false;
    const auto add = [&](const Point& sample) {
        for (const Index row : active) {
            const bool is_violated = excesses[row] > point.roundings[row] + sampling_distance * scales[row];
            const double sign = is_violated ? std::copysign(1.0, point.c[row]) : sign_of(candidate, row);
            const bool is_new = &sample == &point || !functions.has(row, SG_FUNCTION_AFFINE);
            if (is_new && scales[row] > 0 && (is_violated || candidate.signs[row] != 0)) {
                combination.add_row(sample, row, sign / scales[row], is_violated);
                has_point = has_point || is_violated;
            }
        }
    };
    combination.add_bounds(0);
    add(point);
    if (!has_point) {
        return std::nullopt;
    }
    combination.solve();
    Combination::Sum sum = combination.sum();
    for (Index round = 0; sum.residual.norm() > cancelled && round < 2 * point.x.size() + 10; ++round) {
        const Point sample = combination.sample_along(sum.residual, neighbourhood);
        if (!sample.is_defined()) {
            break;
        }
        add(sample);
        if (!combination.solve()) {
            break;
        }
        sum = combination.sum();
    }
    const double slope = sum.residual.norm();
    if (!(sum.value > 0) || slope > std::max(cancelled, neighbourhood * sum.value)) {
        return std::nullopt;
    }
    // Weights of the size of rounding name no constraint.
    constexpr double least_weight = 1e-9;
    Multipliers& found = sum.multipliers;
    found.rows = (found.rows.cwiseProduct(scales).array().abs() > least_weight).select(found.rows, 0);
    found.bounds = (found.bounds.array().abs() * candidate.reach.array().max(1) > least_weight).select(found.bounds, 0);
    return Conflict{std::move(found), sum.is_convex && slope <= cancelled};
}

} // namespace constrained
