#include "polyhedron.hpp"

#include <algorithm>
#include <stdexcept>

namespace general {
namespace {

/// What rounding may do to a constraint, relative to the size of its terms.
constexpr double face_rounding = 1e-14;

/// Turns each row that has one variable into a bound, which solutions then meet exactly.
void absorb_bounds(std::vector<Row>& rows, Bounds& bounds) {
    std::erase_if(rows, [&](const Row& row) {
        const auto terms = (row.coefficients.array() != 0).count();
        if (terms == 0 && (row.lower > 0 || row.upper < 0)) {
            refuse_empty();
        }
        if (terms == 1) {
            sg::Index j = 0;
            row.coefficients.cwiseAbs().maxCoeff(&j);
            const double factor = row.coefficients[j];
            bounds.lower[j] = std::max(bounds.lower[j], (factor > 0 ? row.lower : row.upper) / factor + 0.0);
            bounds.upper[j] = std::min(bounds.upper[j], (factor > 0 ? row.upper : row.lower) / factor + 0.0);
        }
        return terms <= 1;
    });
    if ((bounds.lower.array() > bounds.upper.array()).any()) {
        refuse_empty();
    }
}

/// The median of the distances at which the constraints cross each axis, or 1.
sg::Vector units_of(const std::vector<Row>& rows, const Bounds& bounds) {
    return sg::Vector::NullaryExpr(bounds.lower.size(), [&](sg::Index j) {
        std::vector<double> crossings = {std::abs(bounds.lower[j]), std::abs(bounds.upper[j])};
        for (const Row& row : rows) {
            crossings.push_back(std::abs((std::isfinite(row.upper) ? row.upper : row.lower) / row.coefficients[j]));
        }
        std::erase_if(crossings, [](double crossing) { return !std::isnormal(crossing); });
        std::sort(crossings.begin(), crossings.end());
        return crossings.empty() ? 1 : crossings[(crossings.size() - 1) / 2];
    });
}

} // namespace

Polyhedron::Polyhedron(sg::Host host, std::vector<Row> rows, Bounds bounds) : bounds_(std::move(bounds)) {
    const auto n = static_cast<double>(bounds_.lower.size());
    host.require_memory(4 * sizeof(double) * n * (3 * n + static_cast<double>(rows.size())), "this set");
    absorb_bounds(rows, bounds_);
    units_ = units_of(rows, bounds_);
    list_faces(rows);
    row_violation_.emplace(std::move(rows), units_);
    const sg::Vector origin = anchor_ = sg::Vector::Zero(units_.size());
    if (!project_from(origin, origin, anchor_)) {
        refuse_empty();
    }
    survey_ = {bounds_, anchor_};
    find_extent(host);
}

void Polyhedron::list_faces(const std::vector<Row>& rows) {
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
            const double factor = sign / row.coefficients.stableNorm();
            faces.push_back(
                {factor * row.coefficients, row.lower == row.upper ? factor * limit : -sg::infinity, factor * limit});
        }
    };
    for (const Row& row : rows) {
        add(row, std::nullopt);
    }
    for (sg::Index j = 0; j < n; ++j) {
        add({sg::Vector::Unit(n, j), bounds_.lower[j], bounds_.upper[j]}, j);
    }
    const sg::Index count = std::ssize(faces);
    faces_.columns.resize(n, count);
    faces_.lower = limits_ = faces_.upper.setConstant(count, sg::infinity);
    for (sg::Index i = 0; i < count; ++i) {
        faces_.columns.col(i) = faces[i].coefficients;
        faces_.lower[i] = std::isfinite(faces[i].lower) ? -sg::infinity : 0;
        limits_[i] = faces[i].upper;
    }
    faces_.restart(sg::Vector::Zero(count));
}

void Polyhedron::find_extent(sg::Host host) {
    // A set that turns out this much larger than its numbers suggest is looked at again, from further away.
    constexpr double surprising = 1e3;
    const auto look = [&](double size) {
        return look_along_axes(host, farthest * size, units_.size() > most_for_tight_box);
    };
    const double expected = std::max(limits_.size() != 0 ? limits_.cwiseAbs().maxCoeff() : 0, units_.minCoeff());
    std::optional<Survey> found = look(expected);
    if (found && found->box.reach().maxCoeff() > surprising * expected) {
        found = look(found->box.reach().maxCoeff());
    }
    if (found) {
        project(sg::Vector(found->centre), found->centre);
        survey_ = std::move(*found);
    }
}

double Polyhedron::violation(sg::In x) {
    const sg::Vector clamped = bounds_.clamp(x);
    const double beyond =
        ((x - clamped).array().abs() / (clamped.array().abs() + vanishing_share * units_.array().min(1))).maxCoeff();
    return std::max((*row_violation_)(x), beyond);
}

sg::Vector Polyhedron::solve(sg::hull::BoxQp& dual, sg::In origin, sg::In v) const {
    // Lengths are scaled down to where their squares are finite.
    constexpr double longest = 1e100;
    const double scale = std::max(1.0, (v - origin).lpNorm<Eigen::Infinity>() / longest);
    dual.shift = (origin - v) / scale;
    dual.values.resize(limits_.size());
    dual.roundings.resize(limits_.size());
    for (sg::Index i = 0; i < limits_.size(); ++i) {
        const auto terms = dual.columns.col(i).cwiseProduct(origin);
        dual.values[i] = (terms.sum() - limits_[i]) / scale;
        dual.roundings[i] = face_rounding / 10 * (terms.lpNorm<1>() + std::abs(limits_[i])) / scale;
    }
    dual.solve();
    sg::Vector x = bounds_.clamp(origin - scale * dual.residual());
    for (const Side& side : sides_) {
        x[side.variable] = dual.multipliers()[side.face] != 0 ? side.bound : x[side.variable];
    }
    return x;
}

bool Polyhedron::project_from(sg::In origin, sg::In v, sg::Out nearest) {
    constexpr int most_corrections = 6;
    sg::Vector x = solve(faces_, origin, v);
    // A variable far smaller than the others drowns in their rounding, but not in that of a short correction.
    for (int round = 0; round < most_corrections && x.allFinite() && violation(x) > 10 * face_rounding; ++round) {
        sg::hull::BoxQp afresh = faces_;
        afresh.restart(sg::Vector::Zero(limits_.size()));
        x = solve(afresh, x, x);
    }
    nearest = x;
    return x.allFinite() && violation(x) <= tolerance;
}

void Polyhedron::project(sg::In v, sg::Out nearest) {
    // The nearest point within the bounds alone may already meet the rows.
    if (const sg::Vector clamped = bounds_.clamp(v); (*row_violation_)(clamped) <= 2 * face_rounding) {
        nearest = clamped;
        return;
    }
    const sg::Vector target =
        survey_.is_bounded ? within_sight(v, anchor_, survey_.box.reach().maxCoeff()) : sg::Vector(v);
    for (int attempt = 0; attempt < 2; ++attempt) {
        if (project_from(anchor_, target, nearest)) {
            return;
        }
        faces_.restart(sg::Vector::Zero(limits_.size()));
    }
    throw std::runtime_error(
        "a projection missed the set, whose constraints are too close to contradicting each other");
}

} // namespace general
