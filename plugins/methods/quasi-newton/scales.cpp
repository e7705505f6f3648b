#include "scales.hpp"

namespace vm {

double Scales::first_guess(sg::Problem problem, sg::In x) {
    const double diameter = problem.set().diameter;
    const double size = x.norm();
    if (size > 0) {
        return diameter > 0 ? std::min(size, diameter) : size;
    }
    return diameter > 0 && diameter < sg::infinity ? diameter : 1;
}

Scales::Scales(sg::Problem problem, const Sample& start, const sg::Vector& units)
    : problem_(problem), units_(units), first_value_(start.value), extent_(sg::Vector::Zero(units.size())),
      steepest_(extent_) {
    const double slope = norm(start.gradient, units);
    const double size = start.z.cwiseQuotient(units).norm();
    const double to_zero = std::abs(start.value) / slope;
    if (to_zero > 0 && to_zero < sg::infinity) {
        // A step as long as the point itself would leave the region that the user chose.
        first_length_ = size > 0 ? std::clamp(to_zero, size / 100, size / 4) : to_zero;
    } else {
        first_length_ = first_guess(problem, start.z);
    }
    if (problem.set().diameter > 0) {
        first_length_ = std::min(first_length_, problem.set().diameter);
    }
    first_change_ = slope * first_length_;
    observe(start);
}

void Scales::observe(const Sample& sample) {
    extend_to(sample.z);
    steepest_ = steepest_.cwiseMax(sample.gradient.cwiseAbs());
    if (sample.value <= lowest_) {
        lowest_ = sample.value;
        rounding_ = sample.rounding();
        variation_ = sample.gradient.cwiseAbs().dot(extent_);
    }
}

sg::Vector Scales::sizes() const {
    const double largest = extent_.cwiseQuotient(units_).maxCoeff();
    return units_ * (largest > 0 ? largest : first_length_);
}

sg::Vector Scales::reach() const {
    // Many coordinates share the blame, but each keeps enough of it to stand out.
    const double value =
        std::abs(problem_.best_value()) / std::clamp(static_cast<double>(extent_.size()) / 20, 1.0, 50.0);
    const sg::Vector typical = sizes();
    sg::Vector reach = extent_.cwiseMax(1e-6 * typical);
    for (sg::Index i = 0; i < reach.size(); ++i) {
        if (steepest_[i] > 0) {
            reach[i] = std::max(reach[i], std::min(value / steepest_[i], 1e15 * typical[i]));
        }
    }
    return reach;
}

double Scales::negligible(double tolerance) const {
    const double relative = std::max(tolerance, 4 * epsilon) * std::abs(problem_.best_value());
    return std::max(relative, 16 * rounding_);
}

double Scales::vanished(double share) const {
    const double value = problem_.best_value();
    const double level = std::min({share * descent(), 1e-7 * variation_, highest_zero});
    return std::abs(value) <= level ? level : 0;
}

bool Scales::ran_away() const {
    constexpr double vast = 1e12;
    return !problem_.has(SG_TRAIT_BOUNDED) && extent_.cwiseQuotient(units_).maxCoeff() > vast * first_length_ &&
           descent() > vast * (std::abs(first_value_) + first_change_);
}

} // namespace vm
