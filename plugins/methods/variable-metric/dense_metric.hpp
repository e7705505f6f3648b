#pragma once

#include "metric.hpp"

namespace vm {

/// The BFGS update of a full inverse Hessian. An update waits until the next product with H, so that an iteration
/// passes over the matrix once.
class DenseMetric final : public Metric {
public:
    explicit DenseMetric(sg::Index n) : lower_(n * (n + 1) / 2) {}
    [[nodiscard]] static double bytes(sg::Index n) { return 4 * static_cast<double>(n) * static_cast<double>(n + 1); }

    void reset(sg::In diagonal) override;
    void advance(sg::In step, sg::In change, sg::In gradient, sg::Vector& direction) override;
    void direct(sg::In gradient, sg::Vector& direction) override;

private:
    sg::Vector lower_; ///< the lower triangle, column after column
    sg::Vector step_;  ///< H is the stored matrix + step_ partner_' + partner_ step_'
    sg::Vector partner_;
    sg::Vector image_; ///< H times the change of gradient
    bool fresh_ = true;
};

} // namespace vm
