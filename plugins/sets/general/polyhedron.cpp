#include "polyhedron.hpp"

#include "units.hpp"

#include <algorithm>

namespace general {
namespace {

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
sg::Vector crossings_of(const std::vector<Row>& rows, const Bounds& bounds) {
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

Polyhedron::Polyhedron(sg::Host host, std::vector<Row> rows, Bounds bounds) : Region(host), bounds_(std::move(bounds)) {
    const sg::Index n = bounds_.lower.size();
    constexpr double bytes_per_entry = 6 * sizeof(double); // the faces in two metrics, and copies of them
    host.require_memory(bytes_per_entry * static_cast<double>(n) * static_cast<double>(3 * n + std::ssize(rows)),
                        "this set");
    absorb_bounds(rows, bounds_);
    crossings_ = crossings_of(rows, bounds_);
    units_ = units_near(equilibrated(rows, crossings_));
    const Violation measure = [this](sg::In x) { return violation(x); };
    scaled_.emplace(rows, bounds_, units_, measure);
    if (has_mixed_units()) {
        euclidean_.emplace(rows, bounds_, sg::Vector::Ones(n), measure);
    }
    row_violation_.emplace(std::move(rows), crossings_);
    const sg::Vector origin = sg::Vector::Zero(n);
    std::optional<sg::Vector> found = scaled_->project(origin, origin, tolerance_);
    if (!found && euclidean_) {
        found = euclidean_->project(origin, origin, tolerance_);
    }
    if (!found) {
        refuse_empty();
    }
    anchor_ = *found;
    choose_tolerance(anchor_);
    survey_ = {bounds_, anchor_};
    find_extent();
}

void Polyhedron::find_extent() {
    // A set that turns out this much larger than its numbers suggest is looked at again, from further away.
    constexpr double surprising = 1e3;
    const auto look = [&](double size) { return look_along_axes(farthest * size, units_.size() > most_for_tight_box); };
    const double expected = std::max(scaled_->furthest(), crossings_.cwiseQuotient(units_).minCoeff());
    std::optional<Survey> found = look(expected);
    if (found && size_of(found->box) > surprising * expected) {
        found = look(size_of(found->box));
    }
    if (found) {
        // An extreme carries the rounding of the largest variable.
        const sg::Vector margin = face_rounding * size_of(found->box) * units_;
        survey_ = {{bounds_.clamp(found->box.lower - margin), bounds_.clamp(found->box.upper + margin)},
                   foot_of(found->centre, Metric::scaled).point,
                   true};
    }
}

double Polyhedron::violation(sg::In x) {
    const sg::Vector clamped = bounds_.clamp(x);
    const double beyond =
        ((x - clamped).array().abs() / (clamped.array().abs() + crossings_.array().min(1))).maxCoeff();
    return std::max((*row_violation_)(x), beyond);
}

Foot Polyhedron::foot_of(sg::In v, Metric metric) {
    // The nearest point within the bounds alone may already meet the rows.
    if (const sg::Vector clamped = bounds_.clamp(v); (*row_violation_)(clamped) <= 2 * face_rounding) {
        return {clamped, {}};
    }
    std::optional<sg::Vector> found;
    if (metric == Metric::euclidean && euclidean_) {
        // Only from an origin near the answer do the small variables keep their digits.
        found = euclidean_->project(survey_.box.clamp(v), within_sight(v, anchor_, survey_.box.reach().maxCoeff()),
                                    tolerance_);
    } else {
        const sg::Vector target = within_sight(v.cwiseQuotient(units_), anchor_.cwiseQuotient(units_),
                                               survey_.is_bounded ? size_of(survey_.box) : sg::infinity);
        found = scaled_->project(anchor_, target.cwiseProduct(units_), tolerance_);
    }
    return found ? Foot{*found, {}} : Foot::unconfirmed(survey_.centre);
}

/// The proximal point method. A further step, from the last answer, leaves multipliers that balance the direction
/// alone.
void Polyhedron::lmo(sg::In direction, sg::Out minimiser) {
    constexpr int most_steps = 3;
    constexpr double negligible = 1e-12; // of the terms of direction'x
    minimiser = survey_.centre;
    lmo_error_ = direction.isZero(0) ? 0 : sg::infinity;
    sg::Vector x = anchor_;
    for (int step = 0; step < most_steps && lmo_error_ > negligible * direction.cwiseProduct(x).lpNorm<1>(); ++step) {
        const std::optional<sg::Vector> found = scaled_->project(x, x + far_against(direction), tolerance_);
        if (!found) {
            return;
        }
        x = *found;
        if (const double gap = scaled_->duality_gap(direction, x, survey_.box); gap <= lmo_error_) {
            minimiser = x;
            lmo_error_ = gap;
        }
    }
}

} // namespace general
