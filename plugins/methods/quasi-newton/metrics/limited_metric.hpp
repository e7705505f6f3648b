#pragma once

#include "full_metric.hpp"

namespace quasi_newton {

/// BFGS from the latest pairs of steps and changes of gradient, by Nocedal's (1980) two loops.
class PairMetric final : public Metric {
public:
    PairMetric(sg::Index n, sg::Index pairs);

    void reset(const sg::Vector& units, double size, bool keep_size, sg::In gradient, sg::Vector& direction) override;
    void advance(const Secant& secant, sg::Vector& direction) override;

private:
    struct Pair {
        double curvature = 0;
        double share = 0;
        double part = 0; ///< from the first loop, for the second
    };
    /// Sets `direction` to -H g.
    void direct(sg::In gradient, sg::Vector& direction);

    sg::kernels::Store steps_;
    sg::kernels::Store changes_;
    std::vector<Pair> pairs_;
    sg::Index moves_ = 0;
    sg::Vector diagonal_;
    /// A size that followed each step would collapse at the first kink.
    static constexpr double scaling_weight = 0.05;
    InitialScaling size_{scaling_weight};
};

/// A full metric for as long as its directions fit in the room given, and pairs from then on.
class LimitedMetric final : public Metric {
public:
    LimitedMetric(sg::Host host, sg::Index directions, sg::Index pairs)
        : host_(host), directions_(directions), pairs_(pairs) {}

    void reset(const sg::Vector& units, double size, bool keep_size, sg::In gradient, sg::Vector& direction) override;
    void advance(const Secant& secant, sg::Vector& direction) override;
    [[nodiscard]] bool found_new_direction() const override { return full_ && full_->found_new_direction(); }

private:
    sg::Host host_;
    sg::Index directions_;
    sg::Index pairs_;
    const sg::Vector* units_ = nullptr;
    std::optional<FullMetric> full_; ///< only one of the two holds memory at a time
    std::optional<PairMetric> paired_;
};

} // namespace quasi_newton
