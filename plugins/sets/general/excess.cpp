#include "excess.hpp"

#include "region.hpp"

namespace general {

std::vector<Excess> in_units(std::vector<Excess> excesses, const sg::Vector& units) {
    if (units.isOnes(0)) {
        return excesses;
    }
    for (Excess& excess : excesses) {
        excess = [excess, units](sg::In z, sg::Out gradient) {
            const double value = excess(z.cwiseProduct(units), gradient);
            gradient.array() *= units.head(gradient.size()).array();
            return value;
        };
    }
    return excesses;
}

double value_of(const Excess& excess, sg::In x) {
    const double value = excess(x, sg::Map(nullptr, 0));
    return std::isnan(value) ? sg::infinity : value;
}

double relative_excess(const Excess& excess, sg::In x, sg::In units, double depth) {
    const double value = std::max(value_of(excess, x), 0.0);
    if (value == 0 || std::isinf(value)) {
        return value;
    }
    sg::Vector gradient(x.size());
    excess(x, gradient);
    return value / (gradient.cwiseProduct(x).lpNorm<1>() + value + std::min(least_terms(gradient, units), depth));
}

double largest_excess(const std::vector<Excess>& excesses, sg::In x) {
    double largest = -sg::infinity;
    for (const Excess& excess : excesses) {
        largest = std::max(largest, value_of(excess, x));
    }
    return largest;
}

sg::Vector pull_inside(const std::vector<Excess>& excesses, sg::In interior, sg::In outside) {
    if (largest_excess(excesses, outside) <= 0) {
        return outside;
    }
    // From far outside, first come near enough for the resolution to be of use.
    sg::Vector near = outside;
    constexpr int most_halvings = 1000;
    for (int k = 0; k < most_halvings && largest_excess(excesses, (interior + near) / 2) > 0; ++k) {
        near = (interior + near) / 2;
    }
    const auto at = [&](double retreat) -> sg::Vector { return near + retreat * (interior - near); };
    const auto is_inside = [&](double retreat) { return largest_excess(excesses, at(retreat)) <= 0; };
    constexpr double resolution = 1e-15;
    double enough = resolution;
    while (enough < 1 && !is_inside(enough)) {
        enough = std::min(1.0, 16 * enough);
    }
    for (double too_little = enough / 16; enough - too_little > resolution;) {
        const double middle = (enough + too_little) / 2;
        (is_inside(middle) ? enough : too_little) = middle;
    }
    return enough < 1 ? at(enough) : sg::Vector(interior);
}

} // namespace general
