#pragma once

#include "common/cuts/judge.hpp"
#include "proximity.hpp"
#include "subproblem.hpp"

#include <subgrad/toolkit/projector/projector.hpp>

namespace bundle {

/// The proximal bundle method from one start. Between iterations, the next trial point is ready.
class ProximalRun {
public:
    ProximalRun(sg::Problem problem, sg::In start, std::size_t capacity, double& serious_steps);
    ProximalRun(const ProximalRun&) = delete;
    ProximalRun& operator=(const ProximalRun&) = delete;

    sg::Iteration iterate();
    [[nodiscard]] sg::Vector primal() const {
        return centre_.met_zero_slope() ? latest_primal(problem_) : model_.average_primal();
    }

private:
    void learn_from(const Trial& trial);
    void plan();
    void solve_within_set();
    bool add_wall(sg::In outside);

    sg::Problem problem_;
    double& serious_steps_;
    Centre centre_;
    Model model_;
    Subproblem subproblem_;
    Proximity proximity_;
    Judge judge_;
    std::optional<sg::Projector> projector_; ///< for a set that is more than its bounds
    sg::Vector next_;
};

} // namespace bundle
