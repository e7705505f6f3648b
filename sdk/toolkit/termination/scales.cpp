#include "scales.hpp"

#include "thresholds.hpp"

#include <subgrad/toolkit/kernels/norms.hpp>

namespace sg::termination {
namespace {

/// A value that has vanished is also far less than the present slope could change it by, unlike a small constant term.
constexpr double zero_share_of_variation = 1e-7;

/// A value comes from many operations, each of which rounds.
constexpr double roundings_per_value = 16;
/// The estimate of rounding is an upper one. Beyond this share of the value, it could excuse a real error.
constexpr double most_rounding_share = 1e-6;

} // namespace

double rounding_at(In x, double value, In subgradient) {
    return kernels::epsilon * (std::abs(value) + subgradient.cwiseProduct(x).lpNorm<1>());
}

double first_length_at(Problem problem, In x) {
    const double diameter = problem.set().diameter;
    const double size = x.norm();
    if (size > 0) {
        return diameter > 0 ? std::min(size, diameter) : size;
    }
    return diameter > 0 && diameter < infinity ? diameter : 1;
}

Scales::Scales(Problem problem, const Iterate& start, Vector units)
    : problem_(problem), units_(std::move(units)), first_value_(start.value), extent_(Vector::Zero(units_.size())),
      steepest_(extent_) {
    // Shares of the start's own length: a step as long as that would leave the region that the user chose.
    constexpr double shortest = 0.01;
    constexpr double longest = 0.25;
    const double size = start.point.cwiseQuotient(units_).norm();
    const double to_zero = std::abs(start.value) / kernels::norm(start.slope, units_);
    if (to_zero > 0 && to_zero < infinity) {
        // A start that is 0 but for rounding tells nothing of lengths.
        first_length_ =
            size > kernels::epsilon * to_zero ? std::clamp(to_zero, shortest * size, longest * size) : to_zero;
    } else {
        first_length_ = first_length_at(problem, start.point);
    }
    if (problem.set().diameter > 0) {
        first_length_ = std::min(first_length_, problem.set().diameter);
    }
    observe(start);
}

void Scales::observe(const Iterate& iterate) {
    extend_to(iterate.point);
    steepest_ = steepest_.cwiseMax(iterate.slope.cwiseAbs());
    if (iterate.value <= lowest_) {
        lowest_ = iterate.value;
        rounding_ = iterate.rounding;
        variation_ = iterate.slope.cwiseAbs().dot(extent_);
    }
}

Vector Scales::sizes() const {
    // Coordinates in like units stay within this factor of each other, and so share one size.
    constexpr double like_units = 1e3;
    const double largest = extent_.cwiseQuotient(units_).maxCoeff();
    const auto common = units_.array() * (largest > kernels::epsilon * first_length_ ? largest : first_length_);
    const auto own = like_units * extent_.array().max((std::abs(first_value_) + fall()) / steepest_.array());
    return (steepest_.array() > 0 && own > 0).select(common.min(own), common);
}

Vector Scales::reach() const {
    // Reaches add up over the coordinates, so among many each gets a part of the value. That part stays large enough
    // for one coordinate to stand out.
    constexpr double coordinates_per_part = 20;
    constexpr double most_parts = 50;
    // Relative to the sizes: a coordinate that never moved has some reach, and one that is all but flat a finite one.
    constexpr double least = 1e-6;
    constexpr double most = 1e30;
    const double parts = std::clamp(static_cast<double>(extent_.size()) / coordinates_per_part, 1.0, most_parts);
    const double change = std::abs(problem_.best_value()) / parts;
    const Vector typical = sizes();
    const auto by_slope = (steepest_.array() > 0).select((change / steepest_.array()).min(most * typical.array()), 0);
    return extent_.cwiseMax(least * typical).cwiseMax(by_slope.matrix());
}

double Scales::relative(double share) const {
    const double size = std::abs(problem_.best_value());
    const double allowance =
        std::min(roundings_per_value * rounding_, std::max(most_rounding_share * size, highest_zero));
    return std::max(share * size, allowance);
}

double Scales::zero_level(double share) const {
    const double level = std::min({share * fall(), zero_share_of_variation * variation_, highest_zero});
    return std::abs(problem_.best_value()) <= level ? level : 0;
}

bool Scales::has_vanished() const {
    return zero_level(vanishing_share) > 0;
}

double Scales::of_size(double share) const {
    return std::max(relative(share), has_vanished() ? share * std::min(fall(), 1.0) : 0);
}

} // namespace sg::termination
