#pragma once

#include "proximity.hpp"
#include "run.hpp"
#include "subproblem.hpp"

#include <subgrad/toolkit/projector/projector.hpp>

namespace bundle {

/// A run with one model of the whole objective.
class ProximalRun final : public Run {
public:
    ProximalRun(const sg::Component& method, sg::In start, double incumbent, std::size_t capacity,
                double& serious_steps);

    sg::Iteration iterate() override;
    [[nodiscard]] AggregateTest& test() override { return test_; }
    [[nodiscard]] sg::Vector primal() const override {
        return centre_.met_zero_slope() ? latest_primal(problem_) : model_.average_primal();
    }

private:
    void learn_from(const Trial& trial);
    void solve_subproblem();
    void solve_within_set();
    bool add_normal(sg::In outside);

    sg::Problem problem_;
    double& serious_steps_;
    Centre centre_;
    Model model_;
    Subproblem subproblem_;
    AggregateTest test_;
    Proximity proximity_;
    std::optional<sg::Projector> projector_; ///< for a set that is more than its bounds
    sg::Vector next_;
};

} // namespace bundle
