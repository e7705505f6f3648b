#include "cut.hpp"

namespace bundle {

Primal Primal::latest(sg::Problem problem) {
    Primal primal;
    if (problem.primal_length() > 0) {
        const sg_sparse_vector sparse = problem.latest_primal();
        primal.entries_.reserve(static_cast<std::size_t>(sparse.count));
        for (sg::Index i = 0; i < sparse.count; ++i) {
            primal.entries_.emplace_back(sparse.indices[i], sparse.values[i]);
        }
    }
    return primal;
}

Primal Primal::nonzeros_of(sg::In dense) {
    Primal primal;
    for (sg::Index i = 0; i < dense.size(); ++i) {
        if (dense[i] != 0) {
            primal.entries_.emplace_back(i, dense[i]);
        }
    }
    return primal;
}

void Primal::add_to(sg::Vector& sum, double weight) const {
    for (const auto& [index, value] : entries_) {
        sum[index] += weight * value;
    }
}

sg::Vector latest_primal(sg::Problem problem) {
    sg::Vector dense = sg::Vector::Zero(problem.primal_length());
    Primal::latest(problem).add_to(dense, 1);
    return dense;
}

double Cut::rounding_along(sg::In step) const {
    return 2 * epsilon * (std::abs(error) + slope.cwiseProduct(step).lpNorm<1>());
}

void Cut::move_centre(sg::In step, double rise) {
    error += (is_normal ? 0 : rise) - slope.dot(step) + rounding_along(step);
    distance += step.norm();
}

void Cut::add(const Cut& other, double multiple) {
    slope += multiple * other.slope;
    error += multiple * std::abs(other.error);
    distance += other.is_normal ? 0 : multiple * other.distance;
}

} // namespace bundle
