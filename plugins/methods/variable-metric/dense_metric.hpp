#pragma once

#include "metric.hpp"

namespace vm {

/// The BFGS update in the product form of Brodlie, Gourlay and Greenstadt (1973): H = B B'. Kinks drive the condition
/// number of H past what doubles can hold, and B has only its square root. An update waits until the next product with
/// H, so that an iteration passes over the matrix once.
class DenseMetric final : public Metric {
public:
    explicit DenseMetric(sg::Index n) : factor_(n, n) {}
    [[nodiscard]] static double bytes(sg::Index n) { return 8 * static_cast<double>(n) * static_cast<double>(n); }

    void reset(sg::In diagonal, bool rescale) override;
    void advance(double step, sg::In change, sg::In gradient, sg::Vector& direction) override;
    void direct(sg::In gradient, sg::Vector& direction) override;

private:
    Eigen::MatrixXd factor_; ///< B is this + step_ partner_'
    sg::Vector step_;
    sg::Vector partner_;
    sg::Vector reduced_; ///< B'g
    sg::Vector old_reduced_;
    sg::Vector old_direction_;
    bool rescale_ = false;
};

} // namespace vm
