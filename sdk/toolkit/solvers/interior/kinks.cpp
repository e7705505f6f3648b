#include "kinks.hpp"

namespace sg::solvers {
namespace {

/// An equation's slopes count as this many times its likely multiplier. What it then yields is taken back in later
/// steps, as in the method of multipliers.
constexpr double equation_width = 1e4;

} // namespace

Kinks::Kinks(std::vector<RowFunction> functions, In scales, double mu, RowState& state)
    : functions_(std::move(functions)), compliance_(size()), has_above_(size()), has_below_(size()),
      above_(Array::Zero(size())), below_(above_), rise_(Array::Ones(size())), fall_(rise_), above_change_(above_),
      below_change_(above_) {
    for (Index i = 0; i < size(); ++i) {
        compliance_[i] = functions_[i].compliance;
        has_above_[i] = functions_[i].slopes.upper < infinity ? 1 : 0;
        has_below_[i] = functions_[i].slopes.lower > -infinity ? 1 : 0;
        if (has_above_[i] + has_below_[i] > 0) {
            start_kink(i, state.r[i], scales[i], mu, state.y[i]);
        } else if (compliance_[i] == 0) {
            equations_.push_back(i);
        }
    }
    equation_scales_ = scales(equations_);
    pairs_ = (has_above_ + has_below_).sum();
}

void Kinks::start_kink(Index i, double r, double scale, double mu, double& y) {
    const Interval slopes = functions_[i].slopes;
    if (slopes.is_finite()) {
        // The smaller part s solves mu / s + mu / (s + |r|) = upper - lower.
        const double unit = mu / (slopes.upper - slopes.lower);
        const double half = std::abs(r) / unit / 2;
        scale = mu / (unit * (1 + 1 / (std::sqrt(1 + half * half) + half)));
    }
    if (has_above_[i] != 0) {
        above_[i] = std::max(r, 0.0) + mu / scale;
        rise_[i] = mu / above_[i];
        y = slopes.upper - rise_[i];
    }
    if (has_below_[i] != 0) {
        below_[i] = std::max(-r, 0.0) + mu / scale;
        fall_[i] = mu / below_[i];
        y = has_above_[i] != 0 && r > 0 ? y : slopes.lower + fall_[i];
    }
}

double Kinks::complementarity_after(const RowState& change, StepLengths lengths) const {
    const auto dy = lengths.dual * change.y.head(size()).array();
    return ((above_ + lengths.primal * above_change_) * (rise_ - dy) +
            (below_ + lengths.primal * below_change_) * (fall_ + dy))
        .sum();
}

double Kinks::value(In r) const {
    double sum = 0;
    for (Index i = 0; i < size(); ++i) {
        const auto [slopes, compliance] = functions_[i];
        sum += compliance > 0 ? functions_[i].value(r[i])
                              : finite_part(slopes.upper) * above_[i] - finite_part(slopes.lower) * below_[i];
    }
    return sum;
}

void Kinks::linearise(const RowState& state, double equation_mu, Out stiffness) {
    inverse_rise_ = rise_.inverse();
    inverse_fall_ = fall_.inverse();
    stiffness.head(size()) = (above_ * inverse_rise_ + below_ * inverse_fall_ + compliance_).inverse();
    for (Index k = 0; k < std::ssize(equations_); ++k) {
        const double width = equation_width * (equation_scales_[k] + std::abs(state.y[equations_[k]]));
        stiffness[equations_[k]] = width / equation_mu * width;
    }
}

void Kinks::aim(const RowState& state, const RowState& last_change, double target, double second_order, Out pull) {
    const auto dy = second_order * last_change.y.head(size()).array();
    above_aim_ = has_above_ * (target + above_change_ * dy) * inverse_rise_ - above_;
    below_aim_ = has_below_ * (target - below_change_ * dy) * inverse_fall_ - below_;
    pull.head(size()) = state.r.head(size()).array() - compliance_ * state.y.head(size()).array() -
                        (above_ + above_aim_) + (below_ + below_aim_);
}

StepLengths Kinks::follow(const RowState& change) {
    if (size() == 0) {
        return {infinity, infinity};
    }
    const auto dy = change.y.head(size()).array();
    above_change_ = above_aim_ + above_ * inverse_rise_ * dy;
    below_change_ = below_aim_ - below_ * inverse_fall_ * dy;
    const double primal =
        (above_change_ / (above_ + (1 - has_above_))).min(below_change_ / (below_ + (1 - has_below_))).minCoeff();
    const double dual = (has_above_ * inverse_rise_ * dy).max(-has_below_ * inverse_fall_ * dy).maxCoeff();
    return {primal < 0 ? -1 / primal : infinity, dual > 0 ? 1 / dual : infinity};
}

void Kinks::move(const RowState& change, StepLengths lengths) {
    above_ += lengths.primal * above_change_;
    below_ += lengths.primal * below_change_;
    rise_ -= lengths.dual * has_above_ * change.y.head(size()).array();
    fall_ += lengths.dual * has_below_ * change.y.head(size()).array();
}

Vector Kinks::limiting_slopes(const RowState& last_change, StepLengths last_lengths) const {
    return Vector::NullaryExpr(size(), [&](Index i) {
        if (has_above_[i] + has_below_[i] == 0) {
            return undefined;
        }
        const bool is_above = above_[i] > below_[i];
        const double primal_loss =
            -last_lengths.primal * (is_above ? above_change_[i] / above_[i] : below_change_[i] / below_[i]);
        const double dual_loss = last_lengths.dual * last_change.y[i] / (is_above ? rise_[i] : -fall_[i]);
        return primal_loss > dual_loss ? undefined : is_above ? functions_[i].slopes.upper : functions_[i].slopes.lower;
    });
}

} // namespace sg::solvers
