// The problem as methods, step rules and projections see it.
#pragma once

#include <subgrad/cpp/basics.hpp>

#include <cmath>

namespace sg {

struct Evaluation {
    double value = infinity; ///< infinite where the objective is undefined
    double subgradient_norm = undefined;
    double epsilon = 0;

    [[nodiscard]] bool defined() const { return value < infinity; }
};

/// A cheap handle; see sg_problem for each contract. When the run is over, a call throws: let that exception pass.
class Problem {
public:
    explicit Problem(const sg_problem* problem = nullptr) : problem_(problem) {}
    [[nodiscard]] const sg_problem* raw() const { return problem_; }

    [[nodiscard]] Index n() const { return problem_->n; }
    [[nodiscard]] bool has(sg_traits traits) const { return (problem_->traits & traits) == traits; }
    [[nodiscard]] double tolerance() const { return problem_->tolerance; }
    [[nodiscard]] double lipschitz() const { return problem_->lipschitz; }
    [[nodiscard]] double strong_convexity() const { return problem_->strong_convexity; }
    [[nodiscard]] const sg_set_info& set() const { return *problem_->set; }
    [[nodiscard]] const sg_projection_info& projection() const { return *problem_->projection; }
    [[nodiscard]] Index primal_length() const { return problem_->primal_length; }
    [[nodiscard]] std::int64_t evaluations() const { return problem_->evaluations(problem_); }

    /// The set's bounds, infinite where it has none.
    [[nodiscard]] Vector lower() const { return bounds_or(set().lower, -infinity); }
    [[nodiscard]] Vector upper() const { return bounds_or(set().upper, infinity); }

    /// Infinite where the objective is undefined.
    [[nodiscard]] double value(In x) const { return visit(x, 0, nullptr).value; }
    [[nodiscard]] Evaluation evaluate(In x, Out subgradient, double epsilon = 0) const {
        return visit(x, epsilon, subgradient.data());
    }

    [[nodiscard]] ConstMap best_point() const {
        double value = 0;
        return {problem_->best(problem_, &value), n()};
    }
    [[nodiscard]] double best_value() const {
        double value = 0;
        problem_->best(problem_, &value);
        return value;
    }

    [[nodiscard]] double violation(In x) const {
        double amount = 0;
        check(problem_->violation(problem_, x.size(), x.data(), &amount));
        return amount;
    }
    [[nodiscard]] bool contains(In x) const { return violation(x) <= set().tolerance; }
    void project_exactly(In v, Out nearest) const {
        check(problem_->project_exactly(problem_, v.size(), v.data(), nearest.data()));
    }
    void lmo(In direction, Out minimiser) const {
        check(problem_->lmo(problem_, direction.size(), direction.data(), minimiser.data()));
    }
    void project(In u, In v, Out w) const {
        check(problem_->project(problem_, u.size(), u.data(), v.data(), w.data()));
    }

    [[nodiscard]] sg_step_plan plan_step(const sg_step_state& state) const {
        auto plan = sized<sg_step_plan>();
        check(problem_->plan_step(problem_, &state, &plan));
        return plan;
    }
    [[nodiscard]] sg_step_choice choose_step(const sg_step_state& state) const {
        auto choice = sized<sg_step_choice>();
        check(problem_->choose_step(problem_, &state, &choice));
        return choice;
    }

    void precondition(In input, Out output) const {
        check(problem_->precondition(problem_, 0, input.size(), input.data(), output.data()));
    }
    void precondition_transpose(In input, Out output) const {
        check(problem_->precondition(problem_, 1, input.size(), input.data(), output.data()));
    }

    void report_bound(double bound, double rounding = 0) const {
        check(problem_->report_bound(problem_, bound, rounding));
    }
    void prove() const { check(problem_->prove(problem_)); }

    [[nodiscard]] sg_sparse_vector latest_primal() const {
        auto primal = sized<sg_sparse_vector>();
        check(problem_->latest_primal(problem_, &primal));
        return primal;
    }
    void report_primal(In average) const { check(problem_->report_primal(problem_, average.size(), average.data())); }
    void report_iteration(const sg_iteration& iteration) const {
        check(problem_->report_iteration(problem_, &iteration));
    }

private:
    Evaluation visit(In x, double epsilon, double* subgradient) const {
        auto evaluation = sized<sg_evaluation>();
        const sg_status status = problem_->evaluate(problem_, x.size(), x.data(), epsilon, subgradient, &evaluation);
        if (status == SG_UNDEFINED) {
            return {};
        }
        check(status);
        return {evaluation.value, evaluation.subgradient_norm, evaluation.epsilon};
    }

    [[nodiscard]] Vector bounds_or(const double* bounds, double absent) const {
        return bounds != nullptr ? Vector(ConstMap(bounds, n())) : Vector(Vector::Constant(n(), absent));
    }

    const sg_problem* problem_;
};

} // namespace sg
