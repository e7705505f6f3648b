#include "faces.hpp"

namespace general {

Faces::Faces(const std::vector<Row>& rows, Bounds bounds, sg::Vector units, Violation violation)
    : bounds_(std::move(bounds)), units_(std::move(units)), violation_(std::move(violation)) {
    const sg::Index n = units_.size();
    std::vector<Row> faces;
    const auto add = [&](const Row& row, std::optional<sg::Index> variable) {
        for (const double sign : {1.0, -1.0}) {
            const double limit = sign > 0 ? row.upper : row.lower;
            if (!std::isfinite(limit) || (sign < 0 && row.lower == row.upper)) {
                continue;
            }
            if (variable) {
                sides_.push_back({std::ssize(faces), *variable, limit});
            }
            const sg::Vector normal = row.coefficients.cwiseProduct(units_);
            const double factor = sign / normal.stableNorm();
            faces.push_back({factor * normal, row.lower == row.upper ? factor * limit : -sg::infinity, factor * limit});
        }
    };
    for (const Row& row : rows) {
        add(row, std::nullopt);
    }
    for (sg::Index j = 0; j < n; ++j) {
        add({sg::Vector::Unit(n, j), bounds_.lower[j], bounds_.upper[j]}, j);
    }
    const sg::Index count = std::ssize(faces);
    dual_.columns.resize(n, count);
    dual_.lower = limits_ = dual_.upper.setConstant(count, sg::infinity);
    for (sg::Index i = 0; i < count; ++i) {
        dual_.columns.col(i) = faces[i].coefficients;
        dual_.lower[i] = std::isfinite(faces[i].lower) ? -sg::infinity : 0;
        limits_[i] = faces[i].upper;
    }
    dual_.restart(sg::Vector::Zero(count));
}

sg::Vector Faces::solve(sg::hull::BoxQp& dual, sg::In origin, sg::In v) const {
    // Lengths are scaled down to where their squares are finite.
    constexpr double longest = 1e100;
    const double scale = std::max(1.0, (v - origin).lpNorm<Eigen::Infinity>() / longest);
    const sg::Vector scaled_origin = origin.cwiseQuotient(units_);
    dual.shift = ((origin - v) / scale).cwiseQuotient(units_);
    dual.values.resize(limits_.size());
    dual.roundings.resize(limits_.size());
    for (sg::Index i = 0; i < limits_.size(); ++i) {
        const auto terms = dual.columns.col(i).cwiseProduct(scaled_origin);
        dual.values[i] = (terms.sum() - limits_[i]) / scale;
        dual.roundings[i] = face_rounding / 10 * (terms.lpNorm<1>() + std::abs(limits_[i])) / scale;
    }
    dual.solve();
    sg::Vector x = bounds_.clamp(origin - scale * dual.residual().cwiseProduct(units_));
    for (const Side& side : sides_) {
        x[side.variable] = dual.multipliers()[side.face] != 0 ? side.bound : x[side.variable];
    }
    return x;
}

std::optional<sg::Vector> Faces::project(sg::In origin, sg::In v, double tolerance) {
    constexpr int attempts = 2; // the second is without the last active set
    constexpr int most_corrections = 6;
    const sg::Vector none = sg::Vector::Zero(limits_.size());
    for (int attempt = 0; attempt < attempts; ++attempt) {
        sg::Vector x = solve(dual_, origin, v);
        // A variable far smaller than the others drowns in their rounding, but not in that of a short correction.
        for (int round = 0; round < most_corrections && x.allFinite() && violation_(x) > 2 * face_rounding; ++round) {
            sg::hull::BoxQp afresh = dual_;
            afresh.restart(none);
            x = solve(afresh, x, x);
        }
        if (x.allFinite() && violation_(x) <= tolerance) {
            return x;
        }
        dual_.restart(none);
    }
    return std::nullopt;
}

/// With any multipliers y of the rows A p <= b and the reduced costs r = d + A'y, each point p of the set has
/// d'(x - p) <= y'(b - A x) + r'(x - p).
double Faces::duality_gap(sg::In direction, sg::In x, const Bounds& box) const {
    const sg::Vector z = x.cwiseQuotient(units_);
    sg::Vector reduced = direction.cwiseProduct(units_);
    sg::Vector terms = sg::Vector::Zero(x.size());
    const double weight = reduced.stableNorm() / dual_.shift.stableNorm();
    double gap = 0;
    for (sg::Index i = 0; i < limits_.size() - std::ssize(sides_); ++i) {
        const double multiplier = weight * dual_.multipliers()[i];
        reduced += multiplier * dual_.columns.col(i);
        terms += (multiplier * dual_.columns.col(i)).cwiseAbs();
        gap += multiplier * (limits_[i] - dual_.columns.col(i).dot(z));
    }
    for (sg::Index j = 0; j < x.size(); ++j) {
        const double rounding = 2 * std::numeric_limits<double>::epsilon() * terms[j];
        gap +=
            std::max((reduced[j] + rounding) * (x[j] - box.lower[j]), (reduced[j] - rounding) * (x[j] - box.upper[j])) /
            units_[j];
    }
    return std::isnan(gap) ? sg::infinity : std::max(gap, 0.0);
}

} // namespace general
