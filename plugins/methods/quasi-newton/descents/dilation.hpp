#pragma once

#include "descent.hpp"
#include "metrics/factor.hpp"

namespace quasi_newton {

/// Shor's r-algorithm with an adaptive step. It steps along -H g until the slope turns, whether or not the value has
/// fallen, and then dilates space along the difference of the last two subgradients.
class Dilation final : public Descent {
public:
    Dilation(sg::Host host, sg::Index n, double dilation) : factor_(host, n, n), dilation_(dilation) {}

    void begin(const Sample& current, const InitialMetric& initial) override;
    Step step(UnconstrainedView& view, Sample& current) override;
    [[nodiscard]] bool found_new_direction() const override { return factor_.found_new_direction(); }

private:
    Step pass_minimum(UnconstrainedView& view, Sample& current);
    void dilate(sg::In gradient);

    Factor factor_;
    double dilation_;
    double length_ = 0;        ///< of a step, in the dilated space
    double highest_value_ = 0; ///< that a step may reach
    sg::Vector reduced_;
    sg::Vector direction_;
    sg::Vector axis_;  ///< of the dilation, in the dilated space
    sg::Vector image_; ///< and in the user's
    Sample next_;
};

} // namespace quasi_newton
