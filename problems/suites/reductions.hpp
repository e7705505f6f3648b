// Sums and maxima over many terms. Each asks for its terms once and in order, so a term may carry state to the next.
#pragma once

#include "suite.hpp"

#include <algorithm>

namespace suites {

/// Adds in blocks, which keeps the rounding error of a million terms near that of a thousand.
template <class Total, class Term> Total sum_of(Index count, const Total& zero, Term term) {
    constexpr Index block = 1024;
    Total total = zero;
    for (Index begin = 0; begin < count; begin += block) {
        Total part = zero;
        for (Index i = begin, end = std::min(count, begin + block); i < end; ++i) {
            part += term(i);
        }
        total += part;
    }
    return total;
}

struct Peak {
    Index index = 0;
    double term = 0;
};

/// The first term whose size is greatest, or else the first NaN.
template <class Term, class Size> Peak peak_of(Index count, Term term, Size size) {
    Peak peak{0, term(0)};
    double greatest = size(peak.term);
    for (Index i = 1; i < count; ++i) {
        const double next = term(i);
        if (!(size(next) <= greatest)) [[unlikely]] {
            if (std::isnan(greatest)) {
                break;
            }
            peak = {i, next};
            greatest = size(next);
        }
    }
    return peak;
}

template <class Term> Peak highest(Index count, Term term) {
    return peak_of(count, term, [](double value) { return value; });
}

/// The peak's term keeps its sign.
template <class Term> Peak furthest_from_zero(Index count, Term term) {
    return peak_of(count, term, [](double value) { return std::abs(value); });
}

inline Peak furthest_from_zero(sg::In terms) {
    return furthest_from_zero(terms.size(), [&](Index i) { return terms[i]; });
}

/// m max |s_i| - sum |s_i| over the m terms, added up so that rounding cannot make it negative. Writes its slopes
/// unless `slopes` is empty.
inline double spread(sg::In terms, sg::Out slopes) {
    const Index count = terms.size();
    const Peak peak = furthest_from_zero(terms);
    if (slopes.size() != 0) {
        slopes = terms.unaryExpr([](double term) { return sign(-term); });
        slopes[peak.index] += static_cast<double>(count) * sign(peak.term);
    }
    return sum_of(count, 0.0, [&](Index i) { return std::abs(peak.term) - std::abs(terms[i]); });
}

} // namespace suites
