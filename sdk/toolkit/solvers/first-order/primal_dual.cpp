// The primal-dual hybrid gradient method of Chambolle and Pock (2011), with their diagonal steps. Where every variable
// has curvature it is accelerated as they describe. Else it takes Halpern's iteration with reflection and restarts (Lu
// and Yang, 2024), and balances the primal and the dual steps at each restart (Applegate and others, 2021).
#include "../interior/scales.hpp"
#include "checkpoints.hpp"

namespace sg::solvers {
namespace {

constexpr int power_iterations = 20;
/// Those iterations estimate the norm from below.
constexpr double norm_margin = 1.05;
/// The share of the curvature that acceleration counts on, as in their experiments.
constexpr double used_curvature = 0.35;
/// A restart comes when the step has shrunk to the first share; or to the second, and grows again; or when the
/// iterations since the last one are the third share of all.
constexpr double sufficient_decay = 0.2;
constexpr double necessary_decay = 0.8;
constexpr double longest_epoch = 0.36;

class HybridGradient {
public:
    HybridGradient(Incumbent& incumbent, double most_work)
        : checkpoints_(incumbent, most_work), matrix_(checkpoints_.programme().matrix),
          summands_(checkpoints_.programme().summands), at_{checkpoints_.start(), Vector::Zero(matrix_.rows())},
          next_(at_), product_(matrix_.rows()) {
        choose_steps();
        normalise_steps();
        gather_quadratics();
    }

    Outcome run() {
        double curvature = infinity;
        for (Index j = 0; j < primal_steps_.size(); ++j) {
            curvature = std::min(curvature, summands_.variables[j].curvature * primal_steps_[j]);
        }
        return curvature > 0 ? accelerate(used_curvature * curvature) : restart();
    }

private:
    /// Where no variable has a kink or a bound, the primal step is one expression over arrays.
    void gather_quadratics() {
        const std::vector<VariableFunction>& all = summands_.variables;
        if (std::ranges::all_of(all, &VariableFunction::is_smooth)) {
            curvatures_ = Array::NullaryExpr(std::ssize(all), [&](Index j) { return all[j].curvature; });
            slopes_at_zero_ = Array::NullaryExpr(
                std::ssize(all), [&](Index j) { return all[j].linear - all[j].curvature * all[j].centre; });
        }
    }

    /// With sizes u of the variables and s of the slopes, the steps u / |A|'s and s / |A|u are safe.
    void choose_steps() {
        const Scales scales(checkpoints_.programme(), at_.z, checkpoints_.programme().residuals(at_.z));
        Vector pulls = Vector::Zero(at_.z.size());
        for (Index i = 0; i < matrix_.rows(); ++i) {
            matrix_.for_each_entry(i, [&](Index j, double a) { pulls[j] += std::abs(a) * scales.row_slopes[i]; });
        }
        pulls = (pulls.array() > 0).select(pulls, scales.variable_slopes);
        Vector sizes = scales.total / static_cast<double>(pulls.size()) * pulls.cwiseInverse();
        primal_steps_ = sizes.cwiseQuotient(pulls);
        dual_steps_.resize(matrix_.rows());
        for (Index i = 0; i < matrix_.rows(); ++i) {
            double reach = 0;
            matrix_.for_each_entry(i, [&](Index j, double a) { reach += std::abs(a) * sizes[j]; });
            dual_steps_[i] = scales.row_slopes[i] / (reach > 0 ? reach : scales.summand / scales.row_slopes[i]);
        }
        for (const Group& group : summands_.groups) {
            auto own = dual_steps_.segment(group.first, group.size);
            own.setConstant(own.minCoeff());
        }
    }

    /// Entries of mixed sign make the scaled matrix's norm far less than 1, which allows longer steps.
    void normalise_steps() {
        Random random;
        Vector v = Vector::NullaryExpr(at_.z.size(), [&](Index) { return random.normal(); });
        const Vector roots = primal_steps_.cwiseSqrt();
        for (int k = 0; k < power_iterations; ++k) {
            matrix_.multiply(Vector(roots.cwiseProduct(v.normalized())), product_);
            v.setZero();
            matrix_.add_transposed(Vector(dual_steps_.cwiseProduct(product_)), v);
            v.array() *= roots.array();
        }
        if (const double norm = norm_margin * std::sqrt(v.norm()); norm > 0 && norm < 1) {
            primal_steps_ /= norm;
            dual_steps_ /= norm;
        }
    }

    void move_variables(double balance) {
        if (curvatures_.size() != 0) {
            const auto steps = balance * primal_steps_.array();
            next_.z = (at_.z.array() - steps * (slopes_at_zero_ + pulls_.array())) / (1 + steps * curvatures_);
            return;
        }
        for (Index j = 0; j < pulls_.size(); ++j) {
            const VariableFunction& function = summands_.variables[j];
            next_.z[j] = function.minimiser(function.linear + pulls_[j], 1 / (balance * primal_steps_[j]), at_.z[j]);
        }
    }

    /// From `at_` to `next_`, with the primal steps times `balance`, and the dual ones over it and `extrapolation`.
    std::optional<Outcome> step(double balance, double extrapolation) {
        pulls_.setZero(at_.z.size());
        matrix_.add_transposed(at_.y, pulls_);
        move_variables(balance);
        pulls_ = next_.z + extrapolation * (next_.z - at_.z);
        matrix_.multiply(pulls_, product_);
        const double dual_factor = 1 / (balance * extrapolation);
        next_.y = at_.y + dual_factor * dual_steps_.cwiseProduct(product_ - summands_.rhs);
        for (Index i = 0; i < std::ssize(summands_.rows); ++i) {
            if (const double compliance = summands_.rows[i].compliance; compliance > 0) {
                next_.y[i] /= 1 + dual_factor * dual_steps_[i] * compliance;
            }
        }
        summands_.project_slopes(next_.y);
        return checkpoints_.pass(static_cast<double>(2 * matrix_.entries() + pulls_.size()), next_.z, next_.y);
    }

    Outcome accelerate(double curvature) {
        // The first primal step is as long as the curvature allows, and shrinks like 1 / k.
        for (double balance = 1 / curvature;; std::swap(at_, next_)) {
            const double shrinkage = 1 / std::sqrt(1 + 2 * curvature * balance);
            if (const std::optional<Outcome> outcome = step(balance, shrinkage)) {
                return *outcome;
            }
            balance *= shrinkage;
        }
    }

    /// The squares of the distances from `next_`, in the norms that the steps define.
    [[nodiscard]] std::pair<double, double> squared_distances(const PrimalDual& from) const {
        return {((next_.z - from.z).array().square() / primal_steps_.array()).sum(),
                ((next_.y - from.y).array().square() / dual_steps_.array()).sum()};
    }

    Outcome restart() {
        PrimalDual anchor = at_;
        double balance = 1;
        double first_length = 0;
        double last_length = 0;
        double epoch = 0;
        for (std::int64_t iteration = 1;; ++iteration) {
            if (const std::optional<Outcome> outcome = step(balance, 1)) {
                return *outcome;
            }
            const auto [primal, dual] = squared_distances(at_);
            const double length = std::sqrt(primal / balance + dual * balance);
            first_length = ++epoch == 1 ? length : first_length;
            const bool has_turned = length > std::exchange(last_length, length);
            if (length <= (has_turned ? necessary_decay : sufficient_decay) * first_length ||
                epoch >= longest_epoch * static_cast<double>(iteration)) {
                if (const auto [moved, turned] = squared_distances(anchor); moved > 0 && turned > 0) {
                    balance = std::sqrt(balance * std::sqrt(moved / turned));
                }
                anchor = at_ = next_;
                epoch = 0;
            } else {
                const double share = 1 / (epoch + 1);
                at_.z = (1 - share) * (2 * next_.z - at_.z) + share * anchor.z;
                at_.y = (1 - share) * (2 * next_.y - at_.y) + share * anchor.y;
            }
        }
    }

    Checkpoints checkpoints_;
    const Matrix& matrix_;
    const Summands& summands_;
    PrimalDual at_;
    PrimalDual next_;
    Vector primal_steps_, dual_steps_, pulls_, product_;
    Array curvatures_, slopes_at_zero_; ///< empty unless all variables are smooth
};

} // namespace

Outcome solve_by_primal_dual(Incumbent& incumbent, double most_work) {
    return incumbent.is_closed() ? Outcome::closed : HybridGradient(incumbent, most_work).run();
}

} // namespace sg::solvers
