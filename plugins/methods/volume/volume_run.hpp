#pragma once

#include "common/cuts/aggregate_test.hpp"

#include <subgrad/toolkit/projector/projector.hpp>

namespace bundle {

/// The volume algorithm from one start. In place of a target value it adapts the step size t itself.
class VolumeRun {
public:
    VolumeRun(const sg::Component& method, sg::In start, double incumbent);
    VolumeRun(const VolumeRun&) = delete;
    VolumeRun& operator=(const VolumeRun&) = delete;

    sg::Iteration iterate();
    [[nodiscard]] AggregateTest& test() { return test_; }
    [[nodiscard]] sg::Vector primal() const {
        return centre_.met_zero_slope() ? latest_primal(problem_) : sg::Vector(primal_scale_ * primal_);
    }

private:
    void learn_from(const Trial& trial, double predicted);
    [[nodiscard]] double best_weight(const sg::Vector& slope, double error);
    void add_to_average(const Trial& trial, double error);
    void review();

    sg::Problem problem_;
    Centre centre_;
    AggregateTest test_;
    std::optional<sg::Projector> projector_; ///< for a set that is more than its bounds
    Cut average_;
    sg::Vector primal_; ///< times primal_scale_, so that averaging costs only as much as a sparse vector
    double primal_scale_ = 1;
    double t_;
    double most_weight_;        ///< of a new subgradient in the average
    std::int64_t failures_ = 0; ///< since the value improved or t shrank
    std::int64_t iterations_ = 0;
    double value_at_review_;
    // Kept so that no iteration allocates.
    sg::Vector step_;
    sg::Vector next_;
    sg::Vector scratch_;
};

} // namespace bundle
