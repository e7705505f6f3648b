#include "repair.hpp"

#include "variable_part.hpp"

namespace sg::solvers {
namespace {

/// Slopes below this share of the largest are a solver's noise. Dropping them is tried first in a repair.
constexpr double negligible_slope = 1e-13;
/// Each variable that is balanced costs a pass over the rows, and may unbalance the others.
constexpr std::size_t most_balanced_variables = 4;
/// A row has leverage where a negligible slope of it pulls by this share of all the pulls on a variable.
constexpr double least_leverage = 1e-10;
/// Each round gains 16 digits, so this serves entries up to 1e100 or so.
constexpr int most_leverage_rounds = 8;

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
        } else if (std::ranges::all_of(free, [&](Index j) { return summands_.variables[j].is_free(); })) {
            balance_by_own_rows(free);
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

    /// For many variables at once, such as the extra ones of maxima: scales the rows that hold no other free one.
    void balance_by_own_rows(const IndexList& variables) {
        constexpr Index none = -1;
        constexpr Index several = -2;
        IndexList owners(y_.size(), none);
        Vector own_pulls = Vector::Zero(z_.size());
        for (Index i = 0; i < y_.size(); ++i) {
            double entry = 0;
            model_.matrix().for_each_entry(i, [&](Index j, double value) {
                if (value != 0 && summands_.variables[j].is_free()) {
                    owners[i] = owners[i] == none ? j : several;
                    entry = value;
                }
            });
            if (owners[i] >= 0) {
                own_pulls[owners[i]] += entry * y_[i];
            }
        }
        Vector factors = Vector::Ones(z_.size());
        for (const Index j : variables) {
            factors[j] -= finite_part((summands_.variables[j].linear + pulls_.values[j]) / own_pulls[j]);
        }
        for (Index i = 0; i < y_.size(); ++i) {
            y_[i] *= owners[i] >= 0 ? factors[owners[i]] : 1;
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

ColumnSums repair_slopes(const Model& model, In z, Vector& y) {
    return Repair(model, z, y).run();
}

} // namespace sg::solvers
