#pragma once

#include "linear_program.hpp"

#include <subgrad/cpp/host.hpp>

#include <functional>

namespace general {

/// A convex function that must not be positive. It is NaN outside its domain; `gradient` may be empty.
using Excess = std::function<double(sg::In x, sg::Out gradient)>;

/// The largest of the excesses, or infinity where one is undefined.
double largest_excess(const std::vector<Excess>& excesses, sg::In x);

/// Minimises linear functions over convex inequalities within a finite box. NLopt's SLSQP proposes an answer, and a
/// linear program over tangent planes has to confirm it. Where it does not, as at a kink, that program is refined by
/// Veinott's supporting hyperplanes until it agrees with a feasible point.
class ConvexProgram {
public:
    /// Every excess is negative at `interior`, which lies in the box.
    ConvexProgram(sg::Host host, std::vector<Excess> excesses, const Bounds& box, sg::Vector interior);

    struct Attempt {
        sg::Vector point; ///< feasible
        bool is_confirmed = false;
    };
    Attempt attempt(sg::In direction);
    /// A feasible minimiser. Fails where it cannot be confirmed.
    sg::Vector minimise(sg::In direction);

private:
    sg::Vector propose(sg::In direction, sg::In start);
    /// The last feasible point on the way from the interior to `outside`.
    [[nodiscard]] sg::Vector pull_inside(sg::In outside) const;
    /// Adds the tangent planes of the inequalities that are nearly active at x.
    void cut_at(sg::In x);

    sg::Host host_;
    std::vector<Excess> excesses_;
    Bounds box_;
    Frame frame_;
    sg::Vector interior_;
    sg::Vector depths_; ///< how far each excess is below zero at the interior point
    sg::Vector last_answer_;
    LinearProgram outer_;
};

} // namespace general
