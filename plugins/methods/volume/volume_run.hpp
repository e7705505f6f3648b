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
    [[nodiscard]] const AggregateTest& test() const { return test_; }
    [[nodiscard]] sg::Vector primal() const {
        return centre_.met_zero_slope() ? latest_primal(problem_) : sg::Vector(primal_scale_ * primal_);
    }

private:
    [[nodiscard]] sg::Vector along_set(sg::In slope) const;
    void learn_from(const Trial& trial, double predicted);
    void blend(const Cut& cut);
    void review();

    sg::Problem problem_;
    Centre centre_;
    AggregateTest test_;
    sg::Projector projector_;
    Cut average_;
    sg::Vector primal_; ///< times primal_scale_, so that blending costs only as much as a sparse vector
    double primal_scale_ = 1;
    double t_;
    double most_weight_;        ///< of a new subgradient in the average
    std::int64_t failures_ = 0; ///< since the value improved or t shrank
    std::int64_t iterations_ = 0;
    double value_at_review_;
};

} // namespace bundle
