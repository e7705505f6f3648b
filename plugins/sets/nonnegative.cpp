#include "nonnegative.hpp"

#include <algorithm>

namespace sets {

double sign_violation(sg::In x, double tolerance) {
    const double lowest = x.minCoeff();
    return lowest < 0 ? 2 * tolerance - lowest : 0;
}

void project_onto_simplex(sg::In v, double total, sg::Out nearest) {
    if (total == 0) {
        nearest.setZero();
        return;
    }
    // Measured from the largest entry and in units of the total, all that matters lies in [-1, 0].
    nearest = (v.array() - v.maxCoeff()) / total;
    std::vector<double> candidates;
    std::copy_if(nearest.begin(), nearest.end(), std::back_inserter(candidates), [](double x) { return x > -1; });
    std::sort(candidates.begin(), candidates.end(), std::greater<>());
    double threshold = -1;
    double sum = 0;
    double count = 0;
    for (const double entry : candidates) {
        if (entry <= threshold) {
            break;
        }
        sum += entry;
        threshold = (sum - 1) / ++count;
    }
    nearest = (nearest.array() - threshold).max(0.0);
    nearest = total * (nearest / nearest.sum());
}

double sum_tolerance(sg::Index n, double total) {
    return static_cast<double>(n + 8) * std::numeric_limits<double>::epsilon() * total;
}

} // namespace sets
