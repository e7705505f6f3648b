#pragma once

#include "smooth_projection.hpp"

#include <subgrad/cpp/host.hpp>

namespace general {

/// Minimises linear functions over convex inequalities within a finite box. A projection or NLopt's SLSQP proposes an
/// answer, and a linear program over tangent planes has to confirm it. Where it does not, as at a kink, that program is
/// refined by Veinott's supporting hyperplanes until it agrees with a feasible point.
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
    /// Far quicker than SLSQP, but gives none at a kink or where the box decides the answer.
    [[nodiscard]] std::optional<sg::Vector> propose_by_projection(sg::In direction) const;
    /// Adds the tangent planes of the inequalities that are nearly active at x.
    void cut_at(sg::In x);

    sg::Host host_;
    std::vector<Excess> excesses_;
    Slice slice_;
    Frame frame_;
    sg::Vector depths_; ///< how far each excess is below zero at the interior point
    sg::Vector last_answer_;
    LinearProgram outer_;
};

} // namespace general
