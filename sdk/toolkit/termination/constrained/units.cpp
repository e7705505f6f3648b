#include "units.hpp"

#include <optional>

namespace sg::termination {
namespace {

/// A size is left alone unless its effect is off by this factor. Among n variables, each need have only an nth.
constexpr double tolerated_factor = 100;
/// Lengths are tried in steps of this factor, and at most so many: enough for a large offset in large units.
constexpr double length_factor = 10;
constexpr int most_lengths = 24;
/// A slope that has cancelled to this share leaves a strong gap in the right unit too.
constexpr double balanced_share = 1e-7;

/// The most that each variable has done to the effect, per length, at the point and at samples of a like value.
Vector slopes_of(const Effect& effect, const Samples& samples) {
    const auto slopes_at = [&](const Point& point) {
        Vector slopes = effect.counts_objective ? Vector(point.g.cwiseAbs()) : Vector(Vector::Zero(point.x.size()));
        for (Index row = 0; row < point.c.size(); ++row) {
            point.jacobian.for_each_in(
                row, [&](Index j, double slope) { slopes[j] += std::abs(effect.multipliers[row] * slope); });
        }
        return slopes;
    };
    Vector steepest = slopes_at(effect.point);
    for (const Point& sample : samples.points()) {
        if (effect.at(sample) <= tolerated_factor * effect.most) {
            steepest = steepest.cwiseMax(slopes_at(sample));
        }
    }
    return steepest;
}

/// Whether a move of variable j by this length, one way or the other, has more than that effect or leaves the domain.
/// Both are tried, since the second may find the fall beyond a point of inflection.
bool exceeds(Functions& functions, const Effect& effect, Index j, double length, double level) {
    bool has_exceeded = false;
    for (const double move : {length, -length}) {
        Vector x = effect.point.x;
        x[j] += move;
        x = functions.projected(x);
        if (x != effect.point.x) {
            const Point probe = effect.counts_objective ? functions.evaluate(x, false) : functions.evaluate_rows(x);
            has_exceeded = has_exceeded || !(effect.at(probe) <= level);
        }
    }
    return has_exceeded;
}

/// The first of the growing lengths that has an effect, or none where that suffices or none has.
std::optional<double> longer_unit(Functions& functions, const Effect& effect, Index j, double size) {
    const double level = effect.least / static_cast<double>(functions.n());
    if (exceeds(functions, effect, j, size, level / tolerated_factor)) {
        return std::nullopt;
    }
    const double width = functions.upper()[j] - functions.lower()[j];
    double length = size;
    for (int count = 0; count < most_lengths && length < width; ++count) {
        length *= length_factor;
        if (exceeds(functions, effect, j, length, level)) {
            return length;
        }
    }
    return length >= width && width > tolerated_factor * size ? std::optional(width) : std::nullopt;
}

/// The last of the shrinking lengths that has too much effect, or none where that has not or all have.
std::optional<double> shorter_unit(Functions& functions, const Effect& effect, Index j, double size) {
    if (!exceeds(functions, effect, j, size, tolerated_factor * effect.most)) {
        return std::nullopt;
    }
    // Below this, steps of a small share of the unit would be lost in the variable's rounding.
    constexpr double least_share = 1e-9;
    const double shortest = least_share * std::abs(effect.point.x[j]);
    double length = size;
    for (int count = 0; count < most_lengths; ++count, length /= length_factor) {
        if (length / length_factor < shortest || !exceeds(functions, effect, j, length / length_factor, effect.most)) {
            return count > 0 ? std::optional(length) : std::nullopt;
        }
    }
    return std::nullopt;
}

} // namespace

double Effect::at(const Point& other) const {
    if (std::isinf(other.violation)) {
        return infinity;
    }
    return (counts_objective ? std::abs(other.f - point.f) : 0) +
           multipliers.cwiseProduct(other.c - point.c).lpNorm<1>();
}

bool measure_units(Functions& functions, const Samples& samples, const Vector& reach, const Effect& effect) {
    if (!(effect.least > 0)) {
        return false;
    }
    const Vector slopes = slopes_of(effect, samples);
    const Vector sizes = functions.sizes_at(effect.point.x);
    const double least = effect.least / (tolerated_factor * static_cast<double>(sizes.size()));
    // A difference of 0 may be mere rounding.
    const auto is_balanced = [&](Index j) {
        return std::abs(effect.unbalanced[j]) <= balanced_share * slopes[j] &&
               (!effect.counts_objective || functions.problem().has(SG_TRAIT_SUBGRADIENTS));
    };
    bool has_changed = false;
    for (Index j = 0; j < sizes.size(); ++j) {
        std::optional<double> unit;
        if (reach[j] > 0 && slopes[j] * reach[j] < least && !is_balanced(j)) {
            unit = longer_unit(functions, effect, j, reach[j]);
        } else if (slopes[j] * sizes[j] > tolerated_factor * effect.most) {
            unit = shorter_unit(functions, effect, j, sizes[j]);
        }
        if (unit) {
            functions.set_unit(j, *unit, effect.point.x[j]);
            has_changed = true;
        }
    }
    return has_changed;
}

} // namespace sg::termination
