#include "excess.hpp"

namespace general {

double value_of(const Excess& excess, sg::In x) {
    const double value = excess(x, sg::Map(nullptr, 0));
    return std::isnan(value) ? sg::infinity : value;
}

double largest_excess(const std::vector<Excess>& excesses, sg::In x) {
    double largest = -sg::infinity;
    for (const Excess& excess : excesses) {
        largest = std::max(largest, value_of(excess, x));
    }
    return largest;
}

sg::Vector pull_inside(const std::vector<Excess>& excesses, sg::In interior, sg::In outside) {
    const auto at = [&](double retreat) -> sg::Vector { return outside + retreat * (interior - outside); };
    const auto is_inside = [&](double retreat) { return largest_excess(excesses, at(retreat)) <= 0; };
    if (is_inside(0)) {
        return outside;
    }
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
