#include "dual_ascent.hpp"

namespace fits {

DualAscent::DualAscent(Parts fit, Kink kink, double intercept)
    : fit_(fit), kink_(kink), curvatures_(sg::Vector::Zero(fit.design.rows())), slopes_(curvatures_),
      sums_(sg::Vector::Zero(fit.design.features())) {
    for (sg::Index i = 0; i < fit.design.rows(); ++i) {
        order_.push_back(i);
        fit.design.for_each_feature(i, [&](sg::Index, double value) { curvatures_[i] += value * value; });
    }
    curvatures_ /= fit.penalty.l2;
    if (fit.design.has_intercept()) {
        centre_ = intercept;
        give_ = curvatures_.mean() / 50;
    }
}

double DualAscent::coefficient(sg::Index j) const {
    return (std::clamp(sums_[j], -fit_.penalty.l1, fit_.penalty.l1) - sums_[j]) / fit_.penalty.l2;
}

void DualAscent::update(sg::Index i) {
    const Design& design = fit_.design;
    double residual = intercept() - design.response(i);
    design.for_each_feature(i, [&](sg::Index j, double value) { residual += value * coefficient(j); });
    const double wanted = residual == 0 ? slopes_[i] : slopes_[i] + residual / (curvatures_[i] + give_);
    const double slope = std::clamp(wanted, design.weight(i) * kink_.slope(-1, design.response(i)),
                                    design.weight(i) * kink_.slope(1, design.response(i)));
    if (const double change = slope - std::exchange(slopes_[i], slope); change != 0) {
        total_ += change;
        design.for_each_feature(i, [&](sg::Index j, double value) { sums_[j] += change * value; });
    }
}

/// Every row may have the slope zero, so the heavier sign can be scaled down until the total vanishes.
sg::Vector DualAscent::balanced_slopes() const {
    const double rising = slopes_.cwiseMax(0.0).sum();
    const double falling = -slopes_.cwiseMin(0.0).sum();
    if (!fit_.design.has_intercept() || rising == falling) {
        return slopes_;
    }
    return slopes_.cwiseMax(0.0) * (rising > falling ? falling / rising : 1) +
           slopes_.cwiseMin(0.0) * (rising > falling ? 1 : rising / falling);
}

sg::Proof DualAscent::improve(int sweeps) {
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        fit_.host.check_stop();
        centre_ = intercept();
        for (std::size_t left = order_.size(); left > 0; --left) {
            std::swap(order_[left - 1], order_[random_.bits() % left]);
            update(order_[left - 1]);
        }
    }
    const Design& design = fit_.design;
    sg::Vector x = sg::Vector::Constant(design.dimension(), intercept());
    x.tail(design.features()) = sg::Vector::NullaryExpr(design.features(), [&](sg::Index j) { return coefficient(j); });

    const sg::Vector dual = balanced_slopes();
    sg::Vector slope = sg::Vector::Zero(x.size());
    double height = 0;
    for (sg::Index i = 0; i < design.rows(); ++i) {
        height += dual[i] * design.residual(i, x);
        design.add_row(i, dual[i], slope);
    }
    return bound_by_plane(fit_, x, height, slope, fit_.rounding(x, std::abs(height) + fit_.penalty.value(x)));
}

} // namespace fits
