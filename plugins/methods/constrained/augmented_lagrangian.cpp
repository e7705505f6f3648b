#include "functions.hpp"

#include <memory>

namespace constrained {
namespace {

/// f + the sum of (z_i^2 - y_i^2) / (2 r_i), where z_i = y_i + r_i c_i, or 0 if that is negative for an inequality.
class Augmented : public sg::Objective {
public:
    Augmented(sg::Host host, Functions& functions) : Objective(host), functions_(functions) {}

    Vector y;
    Vector r;

    [[nodiscard]] sg::ObjectiveInfo info() const {
        return {.dimension = functions_.n(),
                .convex = problem().has(SG_TRAIT_CONVEX) && functions_.are_rows_convex(),
                .values_only = !problem().has(SG_TRAIT_SUBGRADIENTS)};
    }

    double evaluate(sg::In x, sg::Out g) {
        const Point point = functions_.evaluate(x, g.size() != 0);
        if (!point.is_defined()) {
            return sg::undefined;
        }
        const Vector shortfall = shortfalls(point.c);
        if (g.size() != 0) {
            g = point.g;
            point.jacobian.add_to(g, y + r.cwiseProduct(shortfall));
        }
        return point.f + shortfall.dot(y + r.cwiseProduct(shortfall) / 2);
    }

    /// (z - y) / r, which is 0 only where a row is met, and is active or has no multiplier.
    [[nodiscard]] Vector shortfalls(const Vector& c) const {
        return Vector::NullaryExpr(
            c.size(), [&](Index i) { return functions_.is_equality(i) ? c[i] : std::max(c[i], -y[i] / r[i]); });
    }

private:
    Functions& functions_;
};

class AugmentedLagrangian : public sg::Method {
public:
    using Method::Method;
    static constexpr sg::About about{
        .name = "augmented-lagrangian",
        .summary = "The method of multipliers: constraint functions with any set, and at any size.",
        .details = "Another method minimises the Lagrangian plus a quadratic penalty over the set, in rounds. Each "
                   "round updates the multipliers, and the penalty grows tenfold unless the violation has fallen to a "
                   "quarter. It converges where that method does at a feasible point. It gives no multiplier for an "
                   "active bound, and never proves a problem infeasible.",
        .source = "Birgin and Martinez (2014), Practical augmented Lagrangian methods for constrained optimization",
    };
    static constexpr sg_traits handled_traits = SG_TRAIT_CONSTRAINTS;

    void setup() {
        functions_ = std::make_unique<Functions>(problem());
        augmented_ = std::make_unique<Augmented>(host(), *functions_);
        create_inner(first_tolerance);
    }

    void start(sg::In x) {
        point_ = functions_->evaluate(x);
        if (!point_.is_defined()) {
            point_ = functions_->evaluate(x, false);
        }
        const Vector sizes = functions_->sizes_at(x);
        scales_ = Vector::NullaryExpr(functions_->rows(), [&](Index row) {
            const double scale = std::max(point_.jacobian.length(row, sizes), std::abs(point_.c[row]));
            return std::isnormal(scale) ? scale : 1;
        });
        const double slope = point_.g.size() != 0 ? point_.g.cwiseProduct(sizes).stableNorm() : std::abs(point_.f);
        first_value_ = point_.f;
        augmented_->y.setZero(scales_.size());
        augmented_->r = first_penalty * (slope > 0 ? slope : 1) * scales_.cwiseAbs2().cwiseInverse();
        growth_ = 1;
        rounds_ = 0;
        shortfall_ = sg::infinity;
        begin_round(first_tolerance);
    }

    sg::Iteration iterate() {
        const sg::Iteration done = inner_->iterate();
        return done.outcome == SG_RUNNING ? sg::Iteration{.step = done.step} : end_round(done);
    }

private:
    /// In the scales of the rows and of the objective at the start.
    static constexpr double first_penalty = 10;
    /// Beyond this growth of the penalty, rounding hides the objective.
    static constexpr double most_growth = 1e14;
    static constexpr double first_tolerance = 1e-3;
    static constexpr std::int64_t most_rounds = 100;
    /// The share of the objective's size that inexact complementarity, or a better point elsewhere, may amount to.
    static constexpr double negligible_share = 1e-7;

    void create_inner(double tolerance) {
        tolerance_ = std::max(tolerance, problem().tolerance() / 100);
        inner_.reset();
        inner_ =
            std::make_unique<sg::InnerMethod>(host(), method_, *augmented_, sg::Subproblem{.tolerance = tolerance_});
    }
    void begin_round(double tolerance) {
        create_inner(tolerance);
        inner_->start(point_.x);
    }
    void raise_penalty(double factor) {
        growth_ *= factor;
        augmented_->r *= factor;
    }

    sg::Iteration end_round(sg::Iteration done) {
        if (++rounds_ > most_rounds || growth_ > most_growth) {
            return give_up();
        }
        Point reached = functions_->evaluate(inner_->problem().best_point(), false);
        if (done.outcome == SG_UNBOUNDED || !reached.is_defined()) {
            if (done.outcome == SG_UNBOUNDED && reached.is_feasible() && std::isfinite(problem().best_value())) {
                return {.outcome = SG_UNBOUNDED};
            }
            raise_penalty(100);
            begin_round(tolerance_);
            return {};
        }
        point_ = std::move(reached);
        const Vector shortfalls = augmented_->shortfalls(point_.c);
        augmented_->y =
            (shortfalls.array() == point_.c.array()).select(augmented_->y + augmented_->r.cwiseProduct(shortfalls), 0);
        functions_->report(multipliers());

        const double size = std::max(std::abs(point_.f), std::min(1.0, std::abs(first_value_ - point_.f)));
        const double slack = augmented_->y.cwiseAbs().dot(point_.c.cwiseAbs());
        const double negligible = std::max(problem().tolerance(), negligible_share / 10) * size;
        if (point_.is_feasible() && slack <= negligible && tolerance_ <= std::max(problem().tolerance(), 1e-12)) {
            if (point_.f <= problem().best_value() + negligible + negligible_share * size) {
                return {.outcome = done.outcome,
                        .reason = done.outcome == SG_CONVERGED
                                      ? "The point is feasible, and the Lagrangian is stationary."
                                      : nullptr,
                        .evidence = done.evidence,
                        .estimated_gap = done.estimated_gap + slack};
            }
            // An earlier trial was better, and a higher penalty keeps the next round near it.
            point_ = functions_->evaluate(problem().best_point(), false);
            shortfall_ = 0;
        }
        const double shortfall = shortfalls.size() == 0 ? 0 : shortfalls.cwiseQuotient(scales_).cwiseAbs().maxCoeff();
        if (shortfall > shortfall_ / 4) {
            raise_penalty(10);
        }
        shortfall_ = shortfall;
        begin_round(std::min(tolerance_ / 100, shortfall));
        return {};
    }

    [[nodiscard]] Multipliers multipliers() const {
        const auto x = point_.x.array();
        const auto is_active = x <= functions_->lower().array() || x >= functions_->upper().array();
        return {augmented_->y, is_active.select(Vector::Constant(x.size(), sg::undefined), 0)};
    }

    sg::Iteration give_up() {
        if (std::isfinite(problem().best_value()) || growth_ <= most_growth) {
            return {.outcome = SG_STALLED, .reason = "The multipliers do not settle.", .evidence = SG_EVIDENCE_NONE};
        }
        // The multipliers of rows in conflict have grown with the penalty.
        constexpr double least_share = 1e-6;
        Multipliers conflict = multipliers();
        const Vector weights = conflict.rows.cwiseProduct(scales_).cwiseAbs();
        conflict.rows = (weights.array() > least_share * weights.maxCoeff()).select(conflict.rows / weights.sum(), 0);
        functions_->report(conflict);
        conflict.bounds = conflict.bounds.array().isNaN().select(
            (point_.x.array() <= functions_->lower().array()).select(-1, Vector::Ones(point_.x.size())), 0);
        reason_ =
            functions_->describe_conflict(conflict) +
            " This holds near the least violated point, and is not proven: there may be a feasible point elsewhere.";
        return {.outcome = SG_INFEASIBLE, .reason = reason_.c_str(), .evidence = SG_EVIDENCE_WEAK};
    }

    std::string method_ = text("of", "auto starts=0", "The method of each round, as \"NAME key=value ...\".");

    std::unique_ptr<Functions> functions_;
    std::unique_ptr<Augmented> augmented_;
    std::unique_ptr<sg::InnerMethod> inner_;
    Point point_;
    Vector scales_;
    double first_value_ = 0;
    double growth_ = 1;
    double tolerance_ = 0;
    double shortfall_ = 0;
    std::int64_t rounds_ = 0;
    std::string reason_;
};

SG_COMPONENT(AugmentedLagrangian)

} // namespace
} // namespace constrained
