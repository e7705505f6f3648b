#include "interior.hpp"

#include "region.hpp"

namespace general {
namespace {

sg::Vector defined_point(sg::Host host, const std::vector<Excess>& excesses, sg::Index n) {
    sg::Random random = host.random();
    for (int attempt = 0; attempt < 2000; ++attempt) {
        const double size = attempt < 20 ? 1 : std::pow(10.0, random.uniform(-3, 6));
        const double lowest = attempt % 2 == 0 ? 0 : -size;
        sg::Vector x = sg::Vector::NullaryExpr(n, [&] { return random.uniform(lowest, size); });
        if (largest_excess(excesses, x) < sg::infinity) {
            return x;
        }
    }
    throw sg::InvalidInput("no point was found at which all the constraints are defined");
}

/// Minimises t with each excess at most t times its own slope, in a box. Gives x, then t.
ConvexProgram::Attempt deepest_in_box(sg::Host host, const std::vector<Excess>& excesses, sg::In centre, double reach) {
    const sg::Index n = centre.size();
    std::vector<Excess> relaxed;
    double highest = 0;
    for (const Excess& excess : excesses) {
        sg::Vector gradient(n);
        const double value = excess(centre, gradient);
        const double slope =
            std::max({gradient.norm(), std::abs(value) / (1e3 * reach), std::numeric_limits<double>::min()});
        highest = std::max(highest, value / slope);
        relaxed.emplace_back([&excess, slope, n](sg::In point, sg::Out full) {
            if (full.size() != 0) {
                full[n] = -slope;
            }
            return excess(point.head(n), full.head(full.size() != 0 ? n : 0)) - slope * point[n];
        });
    }
    sg::Vector start(n + 1);
    start << centre, highest + reach;
    Bounds box{start.array() - reach, start.array() + reach};
    box.lower[n] = -reach;
    return ConvexProgram(host, std::move(relaxed), box, start).attempt(sg::Vector::Unit(n + 1, n));
}

} // namespace

sg::Vector find_interior(sg::Host host, const std::vector<Excess>& excesses, sg::Index n) {
    sg::Vector x = defined_point(host, excesses, n);
    double reach = std::max(1.0, x.lpNorm<Eigen::Infinity>());
    bool has_shrunk = false;
    // The box grows while the best point runs into it, and then shrinks to look more closely.
    for (int round = 0; round < 40 && largest_excess(excesses, x) >= 0; ++round) {
        const auto [deepest, is_confirmed] = deepest_in_box(host, excesses, x, reach);
        const bool is_confined =
            (deepest.head(n) - x).lpNorm<Eigen::Infinity>() > 0.9 * reach && deepest[n] > 1e-3 * reach;
        if (is_confirmed && !is_confined && deepest[n] > 1e-3 * reach) {
            // Close up, rounding cannot tell an empty set from one that only lacks an interior.
            if (has_shrunk) {
                break;
            }
            refuse_empty();
        }
        has_shrunk = has_shrunk || !is_confined;
        x = deepest.head(n);
        reach *= is_confined ? 10 : 1e-2;
        if (reach < 1e-10 * x.lpNorm<Eigen::Infinity>() || reach < 1e-30) {
            break;
        }
    }
    if (largest_excess(excesses, x) >= 0) {
        throw sg::InvalidInput(
            "the set is empty or has no interior: no point meets all its inequalities strictly. Write "
            "two inequalities that pin a linear term as one equality");
    }
    return x;
}

sg::Vector chord_lengths(const std::vector<Excess>& excesses, sg::In interior) {
    sg::Vector lengths = sg::Vector::Zero(interior.size());
    for (sg::Index j = 0; j < interior.size(); ++j) {
        for (const double sign : {1.0, -1.0}) {
            const auto is_inside = [&](double length) {
                return largest_excess(excesses, interior + sign * length * sg::Vector::Unit(interior.size(), j)) < 0;
            };
            double length = 1e-30;
            while (length < 1e30 && is_inside(length)) {
                length *= 4;
            }
            lengths[j] = std::max(lengths[j], length < 1e30 ? length : 0);
        }
    }
    const double usual = lengths.maxCoeff() > 0 ? lengths.maxCoeff() : 1;
    return (lengths.array() > 0).select(lengths, usual);
}

} // namespace general
