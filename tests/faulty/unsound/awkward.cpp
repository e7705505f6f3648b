#include "fault.hpp"

#include <map>

namespace unsound {

/// A value and its derivative.
using Pair = std::pair<double, double>;

inline Pair single_precision(double t) {
    const auto narrow = static_cast<float>(t);
    return {narrow * narrow + 100.0F, 2 * narrow};
}

inline Pair only_from_one_to_three(double t) {
    if (t < 1 || t > 3) {
        throw std::runtime_error("called outside [1, 3]");
    }
    return {t * t, 2 * t};
}

struct Awkward : sg::Objective {
    static constexpr sg::About about{"awkward", "A sum of terms that are right, but hard on finite differences."};
    std::string term = text("term", "kinks", "The function of each variable.");
    bool has_domain = boolean("domain", false, "Whether the box [1, 3] is its own set.");
    Pair (*function)(double) = nullptr;

    void setup() {
        const std::map<std::string, Pair (*)(double)> terms{
            {"kinks",
             [](double t) {
                 return Pair{std::abs(t - std::round(t)), t < std::round(t) ? -1 : 1};
             }},
            {"steps",
             [](double t) {
                 return Pair{std::floor(t), 0};
             }},
            {"pole",
             [](double t) {
                 return Pair{1 / t, -1 / (t * t)};
             }},
            {"cusp",
             [](double t) {
                 return Pair{std::sqrt(std::abs(t)), std::copysign(0.5, t) / std::sqrt(std::abs(t))};
             }},
            {"logarithm",
             [](double t) {
                 return Pair{t - std::log(t), 1 - 1 / t};
             }},
            {"overflow",
             [](double t) {
                 return Pair{std::exp(t * t), 2 * t * std::exp(t * t)};
             }},
            {"saturation",
             [](double t) {
                 return Pair{std::log(1 + std::exp(-9 * t)), -9 / (1 + std::exp(9 * t))};
             }},
            {"cancellation",
             [](double t) {
                 return Pair{(1e9 + t * t) - 1e9, 2 * t};
             }},
            {"offset",
             [](double t) {
                 return Pair{1e9 + std::sin(t), std::cos(t)};
             }},
            {"ripple",
             [](double t) {
                 return Pair{t + 1e-7 * std::sin(1e7 * t), 1 + std::cos(1e7 * t)};
             }},
            {"tiny",
             [](double t) {
                 return Pair{std::abs(1e12 * t - 1), std::copysign(1e12, 1e12 * t - 1)};
             }},
            {"huge",
             [](double t) {
                 return Pair{std::abs(1e-12 * t - 1), std::copysign(1e-12, 1e-12 * t - 1)};
             }},
            {"single", single_precision},
            {"fussy", only_from_one_to_three}};
        function = terms.at(term);
    }

    [[nodiscard]] sg::ObjectiveInfo info() const {
        return {.dimension = 3, .domain = has_domain ? "box lower=1 upper=3" : ""};
    }

    [[nodiscard]] double evaluate(sg::In x, sg::Out g) const {
        double sum = 0;
        for (sg::Index i = 0; i < x.size(); ++i) {
            const auto [value, slope] = function(x[i]);
            sum += value;
            if (g.size() > 0) {
                g[i] = slope;
            }
        }
        return sum;
    }
};

SG_COMPONENT(Awkward)

} // namespace unsound
