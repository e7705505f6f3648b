#pragma once

#include "parts_model.hpp"
#include "parts_qp.hpp"
#include "proximity.hpp"
#include "run.hpp"

namespace bundle {

/// A run with a model of each part of the objective.
class PartsRun final : public Run {
public:
    PartsRun(const sg::Component& method, const sg::PartsReader& reader, sg::In start, double incumbent,
             std::int64_t longest_idle, double& serious_steps);

    sg::Iteration iterate() override;
    [[nodiscard]] AggregateTest& test() override { return test_; }
    [[nodiscard]] sg::Vector primal() const override;

private:
    [[nodiscard]] sg::Vector next_point() const;
    bool learn_from(const Trial& trial);
    void solve_subproblem();
    void try_to_prove();
    [[nodiscard]] Cut aggregate_of(const PartsQp::Combination& combination) const;
    [[nodiscard]] sg::Vector primal_of(const PartsQp::Combination& combination) const;

    sg::Problem problem_;
    double& serious_steps_;
    Centre centre_;
    PartsModel model_;
    PartsQp qp_;
    AggregateTest test_;
    Proximity proximity_;
    int fruitless_trials_ = 0; ///< in a row
    double bound_ = -sg::infinity;
    sg::Vector proving_primal_; ///< the one behind the bound
};

} // namespace bundle
