// Coordinate ascent on the dual (Hsieh, Chang, Lin, Keerthi and Sundararajan, 2008). Each variable is the minimiser of
// its function for the present slopes, and one row's slope after another moves to where its residual wants it.
#include "checkpoints.hpp"

#include <numeric>

namespace sg::solvers {
namespace {

/// A variable without curvature is tied to its value at the start of a sweep, as in the method of multipliers. It
/// yields to a row's slope this share of what all the others do.
constexpr double tied_share = 0.02;
/// Rows that stay at an end of their slopes are visited only once in so many sweeps.
constexpr int sweeps_per_full_one = 8;

class DualAscent {
public:
    DualAscent(Incumbent& incumbent, double most_work)
        : checkpoints_(incumbent, most_work), matrix_(checkpoints_.programme().matrix),
          summands_(checkpoints_.programme().summands), z_(checkpoints_.start()), y_(Vector::Zero(matrix_.rows())),
          ties_(Vector::Zero(z_.size())), anchors_(z_), pulls_(z_.size()), yields_(z_.size()) {
        summands_.project_slopes(y_);
        for (Index j = 0; j < z_.size(); ++j) {
            const VariableFunction& function = summands_.variables[j];
            pulls_[j] = function.linear;
            yields_[j] = finite_part(1 / function.curvature);
            is_affine_ = is_affine_ && function.is_smooth();
        }
        tie_flat_variables();
    }

    Outcome run() {
        for (int sweep = 0;; sweep = (sweep + 1) % sweeps_per_full_one) {
            if (sweep == 0) {
                rows_.resize(y_.size());
                std::iota(rows_.begin(), rows_.end(), 0);
            }
            place_variables(sweep == 0);
            for (std::size_t left = rows_.size(); left > 1; --left) {
                std::swap(rows_[left - 1], rows_[random_.bits() % left]);
            }
            const double share = static_cast<double>(rows_.size() + 1) / static_cast<double>(y_.size() + 1);
            std::erase_if(rows_, [&](Index i) { return !update(i); });
            if (const auto outcome = checkpoints_.pass(2 * share * static_cast<double>(matrix_.entries()), z_, y_)) {
                return *outcome;
            }
        }
    }

private:
    [[nodiscard]] Vector row_yields() const {
        return Vector::NullaryExpr(y_.size(), [&](Index i) {
            double sum = 0;
            matrix_.for_each_entry(i, [&](Index j, double a) { sum += a * a * yields_[j]; });
            return sum;
        });
    }

    void tie_flat_variables() {
        const double total = row_yields().sum();
        Vector squares = Vector::Zero(z_.size());
        for (Index i = 0; i < y_.size(); ++i) {
            matrix_.for_each_entry(i, [&](Index j, double a) { squares[j] += a * a; });
        }
        for (Index j = 0; j < z_.size(); ++j) {
            if (yields_[j] == 0) {
                ties_[j] = squares[j] > 0 && total > 0 ? squares[j] / (tied_share * total) : 1;
                yields_[j] = 1 / ties_[j];
                tied_.push_back(j);
            }
        }
        row_yields_ = row_yields();
    }

    void place(Index j) { z_[j] = summands_.variables[j].minimiser(pulls_[j], ties_[j], anchors_[j]); }

    /// Moves the ties to the variables. Now and then it sums the pulls anew, so that rounding does not pile up.
    void place_variables(bool sums_anew) {
        for (const Index j : tied_) {
            const VariableFunction& function = summands_.variables[j];
            pulls_[j] = is_affine_ ? (anchors_[j] - z_[j]) * ties_[j] : pulls_[j];
            anchors_[j] = function.bounds.nearest(z_[j]);
            place(j);
        }
        if (sums_anew) {
            pulls_ = Vector::NullaryExpr(z_.size(), [&](Index j) { return summands_.variables[j].linear; });
            matrix_.add_transposed(y_, pulls_);
            for (Index j = 0; j < z_.size(); ++j) {
                place(j);
            }
        }
    }

    /// Tells whether the row's slope moved, or is free to.
    bool update(Index i) {
        const auto [slopes, compliance] = summands_.rows[i];
        double residual = -summands_.rhs[i] - compliance * y_[i];
        matrix_.for_each_entry(i, [&](Index j, double a) { residual += a * z_[j]; });
        const double slope = slopes.nearest(residual == 0 ? y_[i] : y_[i] + residual / (row_yields_[i] + compliance));
        const double change = slope - y_[i];
        if (change == 0 || !std::isfinite(change)) {
            return slope > slopes.lower && slope < slopes.upper;
        }
        y_[i] = slope;
        if (is_affine_) {
            matrix_.for_each_entry(i, [&](Index j, double a) { z_[j] -= change * a * yields_[j]; });
        } else {
            matrix_.for_each_entry(i, [&](Index j, double a) {
                pulls_[j] += change * a;
                place(j);
            });
        }
        return true;
    }

    Checkpoints checkpoints_;
    const Matrix& matrix_;
    const Summands& summands_;
    Vector z_, y_;
    IndexList tied_;
    Vector ties_, anchors_;
    Vector pulls_;          ///< the linear part plus A'y; not kept up where the variables are affine in it
    Vector yields_;         ///< how far each variable moves for a unit of pull, at most
    Vector row_yields_;     ///< how far each residual moves for a unit of its own slope, at most
    bool is_affine_ = true; ///< whether no variable has a kink or a bound
    IndexList rows_;
    Random random_;
};

} // namespace

Outcome solve_by_dual_ascent(Incumbent& incumbent, double most_work) {
    return incumbent.is_closed() ? Outcome::closed : DualAscent(incumbent, most_work).run();
}

} // namespace sg::solvers
