// Sums of a function of each pair of neighbours, a = x_i and b = x_(i+1).
#pragma once

#include "reductions.hpp"

namespace suites {

struct Link {
    double value = 0;
    double by_a = 0;
    double by_b = 0;
};

/// The sum of `link(a, b)` from first to last, in one pass. Where g is empty the compiler drops the slopes.
template <class Linker> double chain(sg::In x, sg::Out g, Linker link) {
    const Index links = x.size() - 1;
    if (g.size() == 0) {
        return sum_of(links, 0.0, [&](Index i) { return link(x[i], x[i + 1]).value; });
    }
    double carried = 0;
    const double value = sum_of(links, 0.0, [&](Index i) {
        const Link next = link(x[i], x[i + 1]);
        g[i] = carried + next.by_a;
        carried = next.by_b;
        return next.value;
    });
    g[links] = carried;
    return value;
}

} // namespace suites
