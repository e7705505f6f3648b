#pragma once

#include "augmented.hpp"

#include <memory>

namespace constrained {

/// One run of the method of multipliers. In each round another method minimises the augmented Lagrangian over the set.
class Rounds {
public:
    Rounds(const sg::Component& owner, std::string method, sg::In start);
    sg::Iteration iterate();

private:
    sg::Iteration begin_round(double tolerance);
    sg::Iteration aim_for_optimality();
    sg::Iteration aim_for_feasibility();
    sg::Iteration end_round_for_optimality(const sg::Iteration& done);
    sg::Iteration end_round_for_feasibility(const sg::Iteration& done);

    void move_to(Point point);
    void update_scales();
    void raise_penalty(double factor);
    [[nodiscard]] std::optional<sg::Iteration> solution(const sg::Iteration& done);
    [[nodiscard]] std::optional<sg::termination::Conflict> conflict(const sg::Iteration& done);

    sg::Host host_;
    sg::Problem problem_;
    std::string method_;
    Functions functions_;
    Point start_;
    Point point_;
    ConstrainedTermination termination_;
    Augmented augmented_;
    std::unique_ptr<sg::InnerMethod> inner_;

    Vector scales_;     ///< of the rows
    Vector shortfalls_; ///< after the last round
    double growth_ = 1; ///< of the penalty
    double tolerance_ = 0;
    std::int64_t count_ = 0;
};

} // namespace constrained
