#pragma once

#include <subgrad/cpp/terms.hpp>

namespace fits {

/// l1 |w|_1 + l2 |w|^2 / 2, where w is the last `count` entries of x: all but the intercept.
struct Penalty {
    double l1 = 0;
    double l2 = 0;
    sg::Index count = 0;

    [[nodiscard]] bool applies() const { return l1 > 0 || l2 > 0; }

    [[nodiscard]] double value(sg::In x) const {
        return (l1 > 0 ? l1 * x.tail(count).lpNorm<1>() : 0) + (l2 > 0 ? l2 / 2 * x.tail(count).squaredNorm() : 0);
    }

    void add_to(sg::Terms& terms) const {
        const sg::Block coefficients = sg::Block::identity(count).from(terms.dimension() - count);
        if (l1 > 0) {
            terms.add(sg::Block(coefficients).kinks(-l1, l1));
        }
        if (l2 > 0) {
            terms.add(sg::Block(coefficients).times(l2).squares());
        }
    }

    /// Adds a subgradient to the loss's. At a zero coefficient it is the one that makes the sum shortest.
    void add_subgradient(sg::In x, sg::Out g) const {
        for (sg::Index j = x.size() - count; applies() && j < g.size(); ++j) {
            g[j] += x[j] == 0 ? std::clamp(-g[j], -l1, l1) : std::copysign(l1, x[j]) + l2 * x[j];
        }
    }
};

} // namespace fits
