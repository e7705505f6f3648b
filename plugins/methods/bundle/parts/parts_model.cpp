#include "parts_model.hpp"

#include <subgrad/toolkit/termination/scales.hpp>

#include <set>

namespace bundle {
namespace {

sg::Map values_of(sg::Entries& entries) {
    return {entries.values.data(), std::ssize(entries.values)};
}

/// The sum of the sizes of the terms of slope'x.
double term_sizes(const sg::Entries& slope, const sg::Vector& x) {
    double sum = 0;
    for (std::size_t k = 0; k < slope.indices.size(); ++k) {
        sum += std::abs(slope.values[k] * x[slope.indices[k]]);
    }
    return sum;
}

} // namespace

PartsModel::PartsModel(sg::Problem problem, const sg::PartsReader& reader, const Centre& centre,
                       std::int64_t longest_idle)
    : problem_(problem), reader_(reader), centre_(centre), longest_idle_(longest_idle),
      planes_(static_cast<std::size_t>(reader.info().count) + 1) {
    at_centre_.of_parts = at_trial_.of_parts = sg::Vector::Zero(std::ssize(planes_) - 1);
    add_parts({.x = centre.x(), .step = {}, .value = centre.value(), .cut = centre.cut()});
    double longest = 0;
    for (sg::Index part = 0; part < at_trial_.of_parts.size(); ++part) {
        longest = std::max(longest, planes_[part].front().length);
    }
    typical_length_ = longest > 0 ? longest : 1;
    add_restrictions();
    add_bounds();
    follow_centre();
}

bool PartsModel::learn(const Trial& trial) {
    for (sg::Index part = 0; part < at_trial_.of_parts.size(); ++part) {
        std::erase_if(planes_[part], [&](const Plane& plane) { return !plane.is_used && plane.idle >= longest_idle_; });
        for (Plane& plane : planes_[part]) {
            plane.idle = plane.is_used ? 0 : plane.idle + 1;
        }
    }
    const bool has_new_restrictions = add_restrictions();
    return (trial.value < sg::infinity && add_parts(trial)) || has_new_restrictions;
}

bool PartsModel::add_parts(const Trial& trial) {
    const double sign = problem_.has(SG_TRAIT_MAXIMISATION) ? -1 : 1;
    sg::Vector missing = trial.cut.slope;
    double slope_sizes = 0;
    double value_sizes = 0;
    bool is_new = false;
    for (sg::Index k = 0; k < at_trial_.of_parts.size(); ++k) {
        sg::Part part = reader_.part(k);
        values_of(part.subgradient) *= sign;
        part.subgradient.add_to(missing, -1);
        slope_sizes += values_of(part.subgradient).lpNorm<1>();
        const double value = at_trial_.of_parts[k] = sign * part.value;
        const double size = std::abs(value) + term_sizes(part.subgradient, trial.x);
        value_sizes += size;
        const double intercept =
            value - part.epsilon - part.subgradient.dot(trial.x) - sg::termination::roundings_per_cut * epsilon * size;
        is_new = add({k, std::move(part.subgradient), intercept, std::move(part.primal)}) || is_new;
    }
    at_trial_.rounding = sg::termination::roundings_per_cut * epsilon * value_sizes;

    // Far more than rounding explains. A bound from such parts would be about another function.
    constexpr double mismatch = 1e-9;
    if (std::abs(at_trial_.of_parts.sum() - trial.value) > mismatch * value_sizes ||
        missing.lpNorm<1>() > mismatch * slope_sizes) {
        throw sg::Error(SG_FAILED, "the objective's parts do not add up to its value and subgradient; parts=false "
                                   "does without them");
    }
    return is_new;
}

bool PartsModel::add_restrictions() {
    bool is_new = false;
    for (const sg::Index count = reader_.info().restrictions; restrictions_read_ < count; ++restrictions_read_) {
        sg::Part given = reader_.restriction(restrictions_read_);
        if (const double length = values_of(given.subgradient).norm(); length > 0) {
            // A power of two changes no digit.
            const double scale = std::ldexp(1.0, std::ilogb(typical_length_ / length));
            values_of(given.subgradient) *= scale;
            values_of(given.primal) *= scale;
            is_new =
                add({Plane::no_part, std::move(given.subgradient), scale * given.value, std::move(given.primal)}) ||
                is_new;
        }
    }
    return is_new;
}

/// A restriction that says as much stands in for a bound, because it knows what its weight adds to the primal.
void PartsModel::add_bounds() {
    const sg::Vector lower = problem_.lower();
    const sg::Vector upper = problem_.upper();
    std::set<std::pair<sg::Index, bool>> implied;
    for (const Plane& plane : planes_.back()) {
        if (plane.slope.indices.size() == 1) {
            const sg::Index i = plane.slope.indices.front();
            const double slope = plane.slope.values.front();
            if (plane.intercept + slope * (slope > 0 ? upper : lower)[i] >=
                -sg::termination::roundings_per_cut * epsilon * std::abs(plane.intercept)) {
                implied.emplace(i, slope > 0);
            }
        }
    }
    for (sg::Index i = 0; i < lower.size(); ++i) {
        for (const auto& [slope, bound] : {std::pair(-typical_length_, lower[i]), {typical_length_, upper[i]}}) {
            if (std::isfinite(slope * bound) && !implied.contains({i, slope > 0})) {
                add({.slope = {{i}, {slope}}, .intercept = -slope * bound, .is_bound = true});
            }
        }
    }
}

/// Of two planes with one slope, only the higher is kept. Gives whether the model has risen by more than rounding.
bool PartsModel::add(Plane plane) {
    std::list<Plane>& planes = plane.part == Plane::no_part ? planes_.back() : planes_[plane.part];
    const auto parallel = std::ranges::find(planes, plane.slope, &Plane::slope);
    if (parallel == planes.end()) {
        plane.length = values_of(plane.slope).norm();
        measure_error(planes.emplace_back(std::move(plane)));
        return true;
    }
    const double rise = plane.intercept - parallel->intercept;
    parallel->idle = 0;
    if (rise > 0) {
        parallel->intercept = plane.intercept;
        parallel->primal = std::move(plane.primal);
        parallel->is_bound = plane.is_bound;
        measure_error(*parallel);
    }
    return rise > at_centre_.rounding;
}

void PartsModel::measure_error(Plane& plane) const {
    const double value = plane.part == Plane::no_part ? 0 : at_centre_.of_parts[plane.part];
    plane.error = std::max(value - plane.intercept - plane.slope.dot(centre_.x()), 0.0);
}

void PartsModel::follow_centre() {
    at_centre_ = at_trial_;
    for (std::list<Plane>& planes : planes_) {
        for (Plane& plane : planes) {
            measure_error(plane);
        }
    }
}

} // namespace bundle
