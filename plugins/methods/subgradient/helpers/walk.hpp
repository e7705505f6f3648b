// What the methods without a step rule have in common: the moves between feasible points, and the ways to end.
#pragma once

#include "point.hpp"
#include <subgrad/toolkit/termination/ray_test.hpp>

#include <subgrad/subgrad.hpp>

namespace first_order {

/// An iterate and a trial point. Each iteration tries a point, accepts it or not, and asks for the report.
class Walk {
public:
    Walk() = default;
    Walk(const sg::Component& method, sg::In start);

    [[nodiscard]] const Point& current() const { return current_; }
    /// Where the try did not move, this is a copy of the iterate.
    [[nodiscard]] const Point& trial() const { return trial_; }

    /// Tries a feasible point, or one on the way there if the objective is undefined. Gives the share of the way gone.
    double try_point(sg::In target);
    /// Tries P(x - step direction). Both arguments become those of the move made, so that the trial point is
    /// x - step direction: the projection adds a normal of the set to the direction, and backing off shortens the step.
    void try_step(double& step, sg::Vector& direction);
    /// Whether the trial point is lower than the iterate by at least `fall`.
    [[nodiscard]] bool descends_by(double fall) const;
    void accept() { current_ = trial_; }

    sg::Iteration report(double step);

private:
    sg::Problem problem_;
    double* backoffs_ = nullptr;
    Point current_;
    Point trial_;
    sg::Vector unprojected_;
    sg::Vector projected_;
    std::int64_t moves_ = 0;
    std::int64_t idle_tries_ = 0; ///< in a row
    bool at_edge_of_domain_ = false;
    sg::termination::RayTest ray_test_;
};

/// Makes p the point of the segment from p to g that is nearest to the origin.
void shorten(sg::Vector& p, sg::In g);

} // namespace first_order
