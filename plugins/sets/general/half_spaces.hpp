#pragma once

#include <subgrad/toolkit/hull/simplex_qp.hpp>

namespace general {

/// Projects onto an intersection of half-spaces through the dual problem, starting from the last active set. The
/// intersection must have an interior, and answers are accurate relative to their own length.
class HalfSpaces {
public:
    /// `size` is a typical length of the answers.
    HalfSpaces(sg::Index dimension, double size);

    /// normal'x <= limit. One that is not finite, or has no normal, has no effect.
    void add(sg::In normal, double limit);
    [[nodiscard]] sg::Vector nearest(sg::In target);

    [[nodiscard]] sg::Index count() const { return std::ssize(lengths_); }
    /// The weight of a normal in target - nearest(target).
    [[nodiscard]] double multiplier(sg::Index i) const { return dual_.weight(i + 1) / lengths_[i]; }
    /// The sums of the normals and of the limits, each times its weight.
    [[nodiscard]] sg::Vector combined_normal() const { return dual_.combination(); }
    [[nodiscard]] double combined_limit() const { return dual_.combined_cost(); }
    /// Forgets those that played no part in the last answer.
    void drop_unused();

private:
    sg::hull::SimplexQp dual_; ///< the origin, then a ray for each unit normal
    std::vector<double> lengths_;
};

} // namespace general
