// When a first-order method offers its iterate, and when it ends.
#pragma once

#include "../model/restriction.hpp"
#include "../solve.hpp"

namespace sg::solvers {

/// Holds the whole model as a programme. An offer costs several iterations, so the offers grow rarer.
class Checkpoints {
public:
    Checkpoints(Incumbent& incumbent, double most_work);

    [[nodiscard]] const Programme& programme() const { return restriction_.programme(); }
    [[nodiscard]] const Vector& start() const { return restriction_.start(); }

    /// Counts an iteration that led to z and y, and gives the outcome once there is one.
    std::optional<Outcome> pass(double work, const Vector& z, const Vector& y);

private:
    Incumbent& incumbent_;
    Restriction restriction_;
    double work_left_;
    double iterations_ = 0;
    double next_offer_ = 0;
    double iterations_at_gain_ = 0;
    double gap_at_gain_ = infinity;
    double value_at_gain_ = infinity;
};

} // namespace sg::solvers
