#include "bound.hpp"

namespace sg::solvers {
namespace {

/// A slope is known to this share of the magnitude of its terms: a few roundings each in the dual point, in the
/// products and in their sum.
constexpr double slope_precision = 16 * epsilon;
/// Slopes below this share of the largest are a solver's noise. Dropping them is tried first in a repair.
constexpr double negligible_slope = 1e-13;
/// Each variable that is balanced costs a pass over the rows, and may unbalance the others.
constexpr std::size_t most_balanced_variables = 4;
/// A row has leverage where a negligible slope of it pulls by this share of all the pulls on a variable.
constexpr double least_leverage = 1e-10;
/// Each round gains 16 digits, so this serves entries up to 1e100 or so.
constexpr int most_leverage_rounds = 8;

/// The relative error of a residual. Errors in a sum add up like a random walk, and this leaves room for several times
/// that.
double residual_precision(const LentMatrix& matrix) {
    const double length =
        static_cast<double>(matrix.entries()) / static_cast<double>(std::max<Index>(matrix.rows(), 1));
    return epsilon * (2 + std::sqrt(length));
}

/// One variable's part in the bound: the least of its function plus its pull times t - z.
struct VariablePart {
    VariablePart(const Model& model, Index j, double z, const ColumnSums& pulls) {
        const VariableFunction& function = model.summands().variables[j];
        const double doubt = slope_precision * pulls.magnitudes[j] + 2 * epsilon * std::abs(function.linear);
        const double computed = function.linear + pulls.values[j];
        const double stationary = -function.subdifferential(z).nearest(-computed);
        slope = std::clamp(stationary, computed - doubt, computed + doubt);
        minimiser = slope == stationary ? z : model.enclosure(j).nearest(function.minimiser(slope));
        move = slope * (minimiser - z);
        nonlinear = function.nonlinear_part(minimiser);
        error = std::abs((slope - computed) * z) + doubt * std::abs(minimiser - z);
        error += function.curvature > 0 ? 2 * doubt * (doubt / function.curvature) : 0;
    }

    double slope;
    double minimiser; ///< infinite where there is no bound
    double move;
    double nonlinear;
    double error;
};

class Repair {
public:
    Repair(const Model& model, In z, Vector& y) : model_(model), summands_(model.summands()), z_(z), y_(y) {
        y_ = y_.array().isFinite().select(y_, 0);
        update();
    }

    /// Gives the pulls A'y of the repaired slopes.
    ColumnSums run() && {
        for (int round = 0; round < most_leverage_rounds && !unbounded_.empty() && adjust_leverage_rows(); ++round) {
            update();
        }
        if (!unbounded_.empty()) {
            drop_noise();
        }
        IndexList free;
        std::ranges::copy_if(unbounded_, std::back_inserter(free),
                             [&](Index j) { return !summands_.variables[j].has_kink(); });
        if (free.size() <= most_balanced_variables) {
            for (const Index j : free) {
                balance(j);
            }
        }
        if (!unbounded_.empty()) {
            rescale();
        }
        return std::move(pulls_);
    }

private:
    void update() {
        summands_.project_slopes(y_);
        pulls_ = model_.matrix().transposed_times(y_);
        unbounded_.clear();
        for (Index j = 0; j < z_.size(); ++j) {
            const VariablePart part(model_, j, z_[j], pulls_);
            if (!std::isfinite(part.minimiser)) {
                unbounded_.push_back(j);
            }
        }
    }

    /// A row with a huge entry, such as a fill value, has a slope far below a solver's precision. That slope alone can
    /// balance the variable, and no other variable feels it. Tells whether there was such a row.
    bool adjust_leverage_rows() {
        if (unbounded_.size() > most_balanced_variables) {
            return false;
        }
        const double negligible = negligible_slope * y_.lpNorm<Eigen::Infinity>();
        bool is_adjusted = false;
        for (const Index variable : unbounded_) {
            Index row = 0;
            double largest = 0;
            for (Index i = 0; i < y_.size(); ++i) {
                if (std::abs(y_[i]) < negligible) {
                    model_.matrix().for_each_entry(i, [&](Index j, double value) {
                        if (j == variable && std::abs(value) > std::abs(largest)) {
                            row = i;
                            largest = value;
                        }
                    });
                }
            }
            if (std::abs(largest) * negligible > least_leverage * pulls_.magnitudes[variable]) {
                const VariableFunction& function = summands_.variables[variable];
                const double slope = function.linear + pulls_.values[variable];
                y_[row] -= (slope + function.slopes.nearest(-slope)) / largest;
                is_adjusted = true;
            }
        }
        return is_adjusted;
    }

    void drop_noise() {
        const double noise = negligible_slope * y_.lpNorm<Eigen::Infinity>();
        if (!(y_.array() != 0 && y_.array().abs() < noise).any()) {
            return;
        }
        const Vector before = y_;
        const std::size_t unbounded_before = unbounded_.size();
        y_ = (y_.array().abs() < noise).select(0, y_);
        update();
        if (unbounded_.size() > unbounded_before) {
            y_ = before;
            update();
        }
    }

    /// Scales the slopes that pull a variable one way until its slope is 0: down if it can, and else up.
    void balance(Index variable) {
        const double excess = summands_.variables[variable].linear + pulls_.values[variable];
        const double same_way =
            (pulls_.magnitudes[variable] + std::copysign(1.0, excess) * pulls_.values[variable]) / 2;
        const bool scales_down = same_way >= std::abs(excess);
        const double scaled = scales_down ? -same_way : pulls_.magnitudes[variable] - same_way;
        if (scaled == 0) {
            return;
        }
        for (Index i = 0; i < y_.size(); ++i) {
            model_.matrix().for_each_entry(i, [&](Index j, double value) {
                if (j == variable && value != 0 && (value * y_[i] * excess > 0) == scales_down) {
                    y_[i] *= 1 + std::abs(excess) / scaled;
                }
            });
        }
        update();
    }

    /// Scales all slopes down until each variable's kink can bear its pull, or up until each pull bears its cost.
    void rescale() {
        Interval factors{infinity, -infinity};
        for (const Index j : unbounded_) {
            const VariableFunction& function = summands_.variables[j];
            const double bearable = -function.slopes.nearest(-function.linear - pulls_.values[j]) - function.linear;
            const double factor = finite_part(bearable / pulls_.values[j]);
            factors = {std::min(factors.lower, factor), std::max(factors.upper, factor)};
        }
        y_ *= factors.lower < 1 ? std::max(factors.lower, 0.0) : factors.upper;
        update();
    }

    const Model& model_;
    const Summands& summands_;
    In z_;
    Vector& y_;
    ColumnSums pulls_;
    IndexList unbounded_;
};

} // namespace

DualBound bound_from(const Model& model, In z, In residuals, Vector y) {
    if (model.hides_direction() && !y.isZero(0)) {
        return {};
    }
    const Summands& summands = model.summands();
    const ColumnSums pulls = Repair(model, z, y).run();
    CompensatedSum sum;
    sum.add(summands.constant);
    for (Index i = 0; i < y.size(); ++i) {
        sum.add(y[i] * (residuals[i] - (i < std::ssize(summands.rows) ? summands.rows[i].compliance * y[i] / 2 : 0)));
    }
    double error = residual_precision(model.matrix()) *
                   (pulls.magnitudes.dot(z.cwiseAbs()) + y.cwiseAbs().dot(summands.rhs.cwiseAbs()));
    for (Index j = 0; j < z.size(); ++j) {
        const VariablePart part(model, j, z[j], pulls);
        sum.add(summands.variables[j].linear * z[j]);
        sum.add(part.move + part.nonlinear, std::abs(part.move) + std::abs(part.nonlinear));
        error += part.error;
    }
    error += 2 * epsilon * sum.magnitude();
    const double value = sum.value() - error;
    return std::isfinite(value) ? DualBound{value, error, std::move(y)} : DualBound{};
}

GapAnalysis analyse_gap(const Model& model, In z, In y) {
    const Summands& summands = model.summands();
    const Vector r = model.residuals(z);
    const Vector doubts = residual_precision(model.matrix()) *
                          (model.matrix().magnitudes_times(model.user_magnitudes(z)) + summands.rhs.cwiseAbs());
    GapAnalysis analysis;
    std::vector<double> noises;
    const auto add = [&](double gap, double noise) {
        analysis.noise += noise;
        analysis.unexplained += std::max(std::abs(gap) - noise, 0.0);
        if (noise > 0) {
            noises.push_back(noise);
        }
    };
    for (Index i = 0; i < std::ssize(summands.rows); ++i) {
        const RowFunction& row = summands.rows[i];
        const double steepest =
            std::max({std::abs(y[i]), std::abs(row.slope(r[i] - doubts[i])), std::abs(row.slope(r[i] + doubts[i]))});
        add(row.value(r[i]) - y[i] * (r[i] - row.compliance * y[i] / 2), steepest * doubts[i]);
    }
    for (const auto& [first, size, weight] : summands.groups) {
        const double value = finite_part(weight) * r.segment(first, size).norm();
        const double steepest = std::max(finite_part(weight), y.segment(first, size).norm());
        add(value - y.segment(first, size).dot(r.segment(first, size)), steepest * doubts.segment(first, size).norm());
    }
    const ColumnSums pulls = model.matrix().transposed_times(y);
    for (Index j = 0; j < z.size(); ++j) {
        const VariableFunction& function = summands.variables[j];
        const VariablePart part(model, j, z[j], pulls);
        const double doubt = 2 * epsilon * std::abs(z[j]);
        const double steepest = std::abs(function.linear) + function.slopes.steepest() +
                                function.curvature * (std::abs(z[j] - function.centre) + doubt);
        add(function.nonlinear_part(z[j]) - part.nonlinear - part.move, steepest * doubt);
    }
    // A solver spreads its errors over all summands, so one whose own terms are tiny may have the typical noise.
    const auto count = static_cast<double>(noises.size());
    const double spread = count * quantile(std::move(noises), 0.5);
    analysis.noise += spread + 2 * epsilon * std::abs(summands.constant);
    analysis.unexplained = std::max(analysis.unexplained - spread, 0.0);
    return analysis;
}

} // namespace sg::solvers
