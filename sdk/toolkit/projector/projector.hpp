#pragma once

#include <subgrad/subgrad.hpp>
#include <subgrad/toolkit/hull/simplex_qp.hpp>

namespace sg {

/// The nearest point of the problem's set: the set's own projection where it has one, and otherwise the fully
/// corrective Frank-Wolfe method, which starts from the vertices behind the last answer. Every answer is feasible.
class Projector {
public:
    /// `feasible` is any point of the set.
    Projector(Problem problem, In feasible);

    void project(In v, Vector& nearest);
    /// The largest normal'(p - x) over the points p of the set, for the normal that a projection found at `foot`. In
    /// mixed units rounding can tilt such a normal, so an LMO is asked where there is one.
    [[nodiscard]] double slack_along(In normal, In foot, In x) const;
    /// How far outside the set a point must be, relative to its size, for differences of projections to be reliable.
    [[nodiscard]] double clearance() const { return exact_ ? 1e-5 : 1e-3; }

private:
    void project_by_lmo(In v, Vector& nearest);

    Problem problem_;
    bool exact_;
    Vector centre_; ///< vertices are kept relative to it, so that a small set far from the origin loses no digits
    double size_ = 0;
    std::optional<hull::SimplexQp> vertices_;
};

} // namespace sg
