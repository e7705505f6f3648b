#include "excess.hpp"

#include "region.hpp"

#include <algorithm>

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
    sg::Vector near = outside;
    sg::Vector trial(near.size());
    // From far outside, first come near enough for the resolution to be of use.
    for (const double share : {0x1p-12, 0x1p-4, 0.5}) {
        constexpr int most_steps = 100; // enough to cross the range of a double
        for (int step = 0; step < most_steps; ++step) {
            trial = interior + share * (near - interior);
            if (largest_excess(excesses, trial) <= 0) {
                break;
            }
            near = trial;
        }
    }
    struct End {
        double retreat;
        double value;
    };
    const auto end_at = [&](double retreat) {
        trial = retreat < 1 ? sg::Vector(near + retreat * (interior - near)) : sg::Vector(interior);
        return End{retreat, largest_excess(excesses, trial)};
    };
    // The Illinois form of regula falsi, and bisection where that is slow or a value is infinite.
    constexpr double resolution = 1e-15;
    constexpr int most_secants = 24;
    End out = end_at(0);
    End in = end_at(1);
    sg::Vector found = interior;
    const End* last_moved = nullptr;
    for (int step = 0; in.retreat - out.retreat > resolution && in.value < 0; ++step) {
        const double share = step < most_secants && std::isfinite(out.value) ? out.value / (out.value - in.value) : 0.5;
        const double width = in.retreat - out.retreat;
        const End next = end_at(out.retreat + std::clamp(share * width, resolution / 2, width - resolution / 2));
        End& moved = next.value <= 0 ? in : out;
        if (&moved == last_moved) {
            (next.value <= 0 ? out : in).value /= 2;
        }
        moved = next;
        last_moved = &moved;
        if (next.value <= 0) {
            found = trial;
        }
    }
    return found;
}

} // namespace general
