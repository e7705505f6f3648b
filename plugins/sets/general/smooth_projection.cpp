#include "smooth_projection.hpp"

#include "half_spaces.hpp"

namespace general {
namespace {

/// What rounding leaves uncertain in a variable or a step, relative to its size.
constexpr double relative_rounding = 2e-15;
/// The conditions of optimality must hold to so many of those roundings, plus this share of the distance.
constexpr double allowed_roundings = 100;
constexpr double allowed_share = 1e-9;
/// BFGS learns a direction in a few iterations. A search that takes longer has met a kink.
constexpr sg::Index least_iterations = 60;
constexpr sg::Index iterations_per_direction = 4;

class SmoothProjection {
public:
    SmoothProjection(const std::vector<Excess>& excesses, const Slice& slice, sg::In v)
        : excesses_(excesses), slice_(slice), v_(slice.flatten(v)), x_(pull_inside(excesses, slice.interior, v_)),
          factor_(slice.directions) {
        for (const Excess& excess : excesses) {
            if (value_of(excess, v_) > 0) {
                tangents_.push_back({&excess, sg::Vector(v.size())});
            } else {
                unwatched_.push_back(&excess);
            }
        }
    }

    std::optional<Foot> solve() {
        linearise();
        for (sg::Index iteration = 0; iteration < least_iterations + iterations_per_direction * factor_.cols();
             ++iteration) {
            const sg::Vector target = factor_.transpose() * (v_ - x_);
            const sg::Vector move = solve_subproblem(target);
            const sg::Vector step = factor_ * move;
            const sg::Vector normal = combined_normal();
            const double fraction = usable_fraction(step);
            if (fraction == 0) {
                break;
            }
            x_ += fraction * step;
            const bool has_new_constraint = watch_violated();
            linearise();
            const bool is_negligible = (step.cwiseAbs().array() <= rounding_.array()).all() ||
                                       move.norm() <= relative_rounding * target.norm();
            if (!is_negligible) {
                learn(fraction * move, fraction * step, combined_normal() - normal, iteration == 0 || fraction < 1);
            } else if (!has_new_constraint) {
                return confirmed_foot();
            }
        }
        return std::nullopt;
    }

private:
    struct Tangent {
        const Excess* excess;
        sg::Vector gradient;
        double value = 0;
        double multiplier = 0;
    };

    void linearise() {
        // Through the constraints, each variable shares the rounding of the one whose width has the fewest digits.
        const sg::Vector widths = slice_.widths_at(x_);
        rounding_ = relative_rounding * slice_.reach_at(x_).cwiseQuotient(widths).maxCoeff() * widths;
        for (Tangent& tangent : tangents_) {
            tangent.value = (*tangent.excess)(x_, tangent.gradient);
        }
    }

    /// A constraint costs nothing until it is first violated.
    bool watch_violated() {
        return 0 < std::erase_if(unwatched_, [this](const Excess* excess) {
                   const bool is_violated = value_of(*excess, x_) > 0;
                   if (is_violated) {
                       tangents_.push_back({excess, sg::Vector(x_.size())});
                   }
                   return is_violated;
               });
    }

    /// The step in the coordinates of the factor. Sets the multipliers.
    sg::Vector solve_subproblem(const sg::Vector& target) {
        HalfSpaces linearised(target.size(), rounding_.norm());
        for (const Tangent& tangent : tangents_) {
            linearised.add(factor_.transpose() * tangent.gradient, -tangent.value);
        }
        sg::Vector move = linearised.nearest(target);
        for (sg::Index i = 0; i < linearised.count(); ++i) {
            tangents_[i].multiplier = linearised.multiplier(i);
        }
        return move;
    }

    [[nodiscard]] sg::Vector combined_normal() const {
        sg::Vector sum = sg::Vector::Zero(x_.size());
        for (const Tangent& tangent : tangents_) {
            if (tangent.multiplier > 0) {
                sum += tangent.multiplier * tangent.gradient;
            }
        }
        return sum;
    }

    [[nodiscard]] Foot foot() const {
        Foot found{x_, combined_normal()};
        for (const Tangent& tangent : tangents_) {
            found.room -= tangent.multiplier > 0 ? tangent.multiplier * tangent.value : 0;
        }
        return found;
    }

    /// How much of the step is no wider than the set and stays where the constraints are defined; 0 for next to none.
    [[nodiscard]] double usable_fraction(const sg::Vector& step) const {
        double fraction = std::min(1.0, 1 / step.cwiseQuotient(slice_.widths_at(x_)).lpNorm<Eigen::Infinity>());
        constexpr int most_halvings = 30;
        for (int halvings = 0; halvings < most_halvings && step.allFinite(); ++halvings, fraction /= 2) {
            if (largest_excess(excesses_, x_ + fraction * step) < sg::infinity) {
                return fraction;
            }
        }
        return 0;
    }

    /// `turn` is the change of the combined normal over the step. Convexity keeps the curvature at 1 or more.
    void learn(const sg::Vector& move, const sg::Vector& step, const sg::Vector& turn, bool afresh) {
        const sg::Vector change = turn.dot(step) > 0 ? sg::Vector(step + turn) : step;
        const double curvature = change.dot(step);
        if (afresh) {
            factor_ = std::sqrt(step.squaredNorm() / curvature) * slice_.directions;
        } else {
            const sg::Vector pulled_back = factor_.transpose() * change;
            const sg::Vector row = move / (move.norm() * std::sqrt(curvature)) - pulled_back / curvature;
            factor_.noalias() += step * row.transpose();
        }
    }

    std::optional<Foot> confirmed_foot() {
        if (!is_stationary()) {
            // Multipliers lose digits to a factor that is far from isotropic, so they are fitted without it.
            factor_ = slice_.directions;
            solve_subproblem(factor_.transpose() * (v_ - x_));
        }
        return is_stationary() ? std::optional(foot()) : std::nullopt;
    }

    [[nodiscard]] bool is_stationary() const {
        const double slack = allowed_roundings * rounding_.norm();
        const auto is_in_place = [&](const Tangent& tangent) {
            const double off = tangent.multiplier > 0 ? std::abs(tangent.value) : tangent.value;
            return off <= slack * tangent.gradient.norm();
        };
        const sg::Vector unexplained = slice_.directions.transpose() * (v_ - x_ - combined_normal());
        return unexplained.norm() <= allowed_share * (v_ - x_).norm() + slack &&
               std::ranges::all_of(tangents_, is_in_place);
    }

    const std::vector<Excess>& excesses_;
    const Slice& slice_;
    sg::Vector v_;
    sg::Vector rounding_; ///< of each variable
    sg::Vector x_;
    Eigen::MatrixXd factor_; ///< times its transpose, the inverse Hessian of the Lagrangian
    std::vector<Tangent> tangents_;
    std::vector<const Excess*> unwatched_;
};

} // namespace

std::optional<Foot> project_smoothly(const std::vector<Excess>& excesses, const Slice& slice, sg::In v) {
    return SmoothProjection(excesses, slice, v).solve();
}

} // namespace general
