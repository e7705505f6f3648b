#include "helpers/endings.hpp"
#include <subgrad/toolkit/termination/ray_test.hpp>

#include <subgrad/subgrad.hpp>

namespace {

class Subgradient : public sg::Method {
public:
    using Method::Method;
    static constexpr sg::About about{
        .name = "subgradient",
        .summary = "The projected subgradient method, with any step rule and projection.",
        .details = "x <- P(x - t g), where the step rule chooses t and how inexact the subgradient g may be. A step to "
                   "where the objective is undefined is shortened (counter backoffs). A trace row has the new iterate "
                   "and the t and |g| that led to it. The method has converged at a best point where g is zero, or "
                   "where a step comes back to x and the set leaves no descent along g beyond the tolerance. After "
                   "500 descents on one linear piece it spends an evaluation on testing for an unbounded problem.",
        .source = "Shor (1985), Minimization methods for non-differentiable functions; with inexact subgradients and "
                  "projections, Algorithm 1 of Aguiar, Ferreira and Prudente (2021)",
        .needs = SG_TRAIT_SUBGRADIENTS,
    };
    static constexpr std::uint64_t flags = SG_METHOD_USES_PROJECTION;
    static constexpr const char* default_step = "level";

    void start(sg::In x) {
        *current_ = {x, sg::Vector::Zero(x.size()), {}};
        visit(*current_);
        *trial_ = *best_ = *current_;
        unprojected_.resize(x.size());
        at_best_ = true;
        iteration_ = idle_iterations_ = 0;
        idle_step_.reset();
        ray_test_ = sg::termination::RayTest(problem());
    }

    // Flattened because, with few variables, calls would cost more than the arithmetic.
    [[gnu::flatten]] sg::Iteration iterate() {
        ++iteration_;
        if (!follow(problem().plan_step(step_state()))) {
            return end_at(*current_, SG_STALLED, "The objective has a value at the last iterate, but no subgradient.");
        }
        if (current_->found.subgradient_norm == 0) {
            return end_stationary(problem(), *current_);
        }
        tried_step_ = sg::undefined;
        const sg_step_choice choice = problem().choose_step(step_state());
        return choice.outcome == SG_RUNNING ? take(choice.step) : end_at(*current_, choice.outcome, choice.reason);
    }

private:
    using Point = first_order::Point;

    /// An inexact subgradient has to wait for the step rule's plan, which depends on the value.
    void visit(Point& point) const {
        point.found = problem().has(SG_TRAIT_EPSILON) ? sg::Evaluation{.value = problem().value(point.x)}
                                                      : problem().evaluate(point.x, point.subgradient);
    }

    /// False where no subgradient is to be had.
    bool follow(const sg_step_plan& plan) {
        if (plan.return_to_best != 0 && !at_best_) {
            std::swap(current_, best_);
            at_best_ = true;
            idle_step_.reset();
        }
        if (!problem().has(SG_TRAIT_EPSILON)) {
            return current_->found.defined();
        }
        sg::Evaluation found = problem().evaluate(current_->x, current_->subgradient, plan.epsilon);
        if (found.subgradient_norm == 0 && found.epsilon > 0) { // neither a direction nor a proof
            found = problem().evaluate(current_->x, current_->subgradient);
        }
        if (found.defined()) {
            current_->found = found;
        }
        return found.defined();
    }

    sg_step_state step_state() {
        return {.size = sizeof(sg_step_state),
                .iteration = iteration_,
                .n = current_->x.size(),
                .x = current_->x.data(),
                .value = current_->found.value,
                .best_value = best_value(),
                .subgradient = current_->subgradient.data(),
                .subgradient_norm = current_->found.subgradient_norm,
                .epsilon = current_->found.epsilon,
                .context = this,
                .try_step = try_step_for_rule};
    }

    static sg_status SG_CALL try_step_for_rule(const sg_step_state* state, double step, double* value) {
        auto& method = *static_cast<Subgradient*>(state->context);
        return sg::guard(method.host().raw(), [&]() -> sg_status {
            if (!(step >= 0)) {
                throw sg::Error(SG_FAILED, sg::concat("it tried the step size ", step, ", which must be 0 or more"));
            }
            const bool defined = method.try_step(step);
            *value = method.trial_->found.value;
            return defined ? SG_OK : SG_UNDEFINED;
        });
    }

    /// Makes P(x - step g) the trial point, and tells whether the objective is defined there.
    bool try_step(double step) {
        if (step != tried_step_) {
            tried_step_ = step;
            trial_->found = {};
            if (step * current_->found.subgradient_norm <= first_order::longest_move) {
                place_trial(step);
                visit(*trial_);
            }
        }
        return trial_->found.defined();
    }

    void place_trial(double step) {
        if (problem().has(SG_TRAIT_FREE)) {
            trial_->x = current_->x - step * current_->subgradient;
        } else {
            unprojected_ = current_->x - step * current_->subgradient;
            problem().project(current_->x, unprojected_, trial_->x);
        }
    }

    sg::Iteration take(double wanted) {
        const double step = back_off(wanted);
        if (!trial_->found.defined() || (step < wanted && is_trial_idle())) {
            return end_at_edge_of_domain(*current_);
        }
        if (is_trial_idle()) {
            return stay(step);
        }
        const double norm = current_->found.subgradient_norm;
        accept_trial();
        if (ray_test_.shows_unbounded(current_->x, current_->found.value, norm)) {
            return {current_->x.data(), current_->found.value,           step, norm,
                    SG_UNBOUNDED,       sg::termination::RayTest::reason};
        }
        return {current_->x.data(), current_->found.value, step, norm};
    }

    /// Shortens the step until the objective is defined after it.
    double back_off(double step) {
        for (int attempt = 0; !try_step(step) && step > 0; ++attempt) {
            step *= first_order::back_off_factor(attempt);
            ++backoffs_;
        }
        return step;
    }

    [[nodiscard]] bool is_trial_idle() const {
        return trial_->found.value == current_->found.value && trial_->x == current_->x;
    }

    /// The points change places, so that remembering the best one copies nothing.
    void accept_trial() {
        const bool improves = trial_->found.value <= best_value();
        if (at_best_ && !improves) {
            std::swap(best_, current_);
        }
        std::swap(current_, trial_);
        at_best_ = improves;
        idle_step_.reset();
        idle_iterations_ = 0;
    }

    /// The step came back to x. Unless x is stationary, a later step of another size may still leave it.
    [[gnu::noinline]] sg::Iteration stay(double step) {
        constexpr std::int64_t patience = 1000;
        const bool unexamined = !idle_step_ || problem().has(SG_TRAIT_EPSILON);
        const bool exact_enough = current_->found.epsilon <= problem().tolerance() * std::abs(current_->found.value);
        if (unexamined && exact_enough && is_blocked(problem(), *current_)) {
            return end_stationary(problem(), *current_);
        }
        // An inexact projection rests until the steps have shrunk enough, which may take long.
        const bool hopeless = step == idle_step_ || problem().has(SG_TRAIT_FREE) || unprojected_ == current_->x;
        idle_iterations_ = hopeless ? idle_iterations_ + 1 : 0;
        idle_step_ = step;
        if (idle_iterations_ >= patience) {
            return end_at(*current_, SG_STALLED,
                          "The steps no longer move the point: they are lost in rounding, or too long for an "
                          "inexact projection.");
        }
        return {current_->x.data(), current_->found.value, step, current_->found.subgradient_norm};
    }

    [[nodiscard]] double best_value() const { return (at_best_ ? current_ : best_)->found.value; }

    double& backoffs_ = counter("backoffs");
    std::unique_ptr<Point> current_ = std::make_unique<Point>();
    std::unique_ptr<Point> trial_ = std::make_unique<Point>();
    std::unique_ptr<Point> best_ = std::make_unique<Point>(); ///< meaningful unless `at_best_`
    bool at_best_ = true;
    sg::Vector unprojected_;
    double tried_step_ = sg::undefined;
    std::int64_t iteration_ = 0;
    std::optional<double> idle_step_; ///< the last step, where it did not move the point
    std::int64_t idle_iterations_ = 0;
    sg::termination::RayTest ray_test_;
};

} // namespace

SG_COMPONENT(Subgradient)
