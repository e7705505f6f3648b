#pragma once

#include "factor.hpp"
#include "metric.hpp"

namespace quasi_newton {

/// The BFGS update in the product form of Brodlie, Gourlay and Greenstadt (1973). BFGS shrinks a metric far more
/// readily than it grows one, so whenever a step shows H to be too small, all of it grows first: the one-sided
/// self-scaling of Al-Baali (1998).
class FullMetric final : public Metric {
public:
    FullMetric(sg::Host host, sg::Index n, sg::Index capacity) : factor_(host, n, capacity) {}

    void reset(const sg::Vector& units, double size, bool keep_size, sg::In gradient, sg::Vector& direction) override;
    void advance(const Secant& secant, sg::Vector& direction) override;

    [[nodiscard]] bool found_new_direction() const override { return factor_.found_new_direction(); }
    [[nodiscard]] bool is_short_of_room() const { return factor_.is_short_of_room(); }

private:
    Factor factor_;
    /// Only new directions take this size, so it can follow the last two or three steps.
    static constexpr double scaling_weight = 0.4;
    InitialScaling size_{scaling_weight};
    bool has_moved_ = false;
    sg::Vector reduced_; ///< B'g
    sg::Vector old_reduced_;
    sg::Vector old_direction_;
    sg::Vector right_;
};

} // namespace quasi_newton
