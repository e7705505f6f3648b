#pragma once

#include "run/checked_constraints.hpp"
#include "run/observers.hpp"

namespace engine {

/// Stands between method and objective: it counts evaluations, obeys the limits and keeps the best feasible point.
class Evaluator {
public:
    Evaluator(const CheckedObjective& objective, const CheckedSet& set, CheckedConstraints& constraints,
              Progress& progress, Observers& observers)
        : objective_(objective), set_(set), constraints_(constraints), progress_(progress), observers_(observers) {}

    /// Fails where the objective has no value there. `finder` names the component that supplied the point, if any did.
    const sg_evaluation& evaluate_start(const std::vector<double>& x, const char* finder, const std::string& remedy);
    [[nodiscard]] const std::vector<double>& start_subgradient() const { return start_subgradient_; }

    [[nodiscard]] CheckedConstraints& constraints() const { return constraints_; }
    /// Shows an iteration to the observers.
    void record(const sg_iteration& iteration);

    /// See sg_problem.evaluate.
    sg_status evaluate(const double* x, double epsilon, double* subgradient, sg_evaluation& evaluation,
                       const char* finder);
    /// Asks the objective for a proof at the best point. An aided run also visits the point that it suggests.
    void prove(bool is_aided);
    /// For a bound that rests on the convexity of the objective and the set, and so on whatever they assume.
    void raise_bound(Bound bound);
    /// How often a method found no finite value or subgradient.
    [[nodiscard]] std::int64_t undefined() const { return undefined_; }

private:
    /// What is known of the point that was visited last.
    enum class Known { nothing, value, start };

    sg_evaluation recall_start(double* subgradient) const;
    void consider(const double* x, const sg_evaluation& evaluation, const char* finder, double to_beat);
    void consider_with_constraints(const double* x, double value, const char* finder, double to_beat);
    void break_tie();

    const CheckedObjective& objective_;
    const CheckedSet& set_;
    CheckedConstraints& constraints_;
    Progress& progress_;
    Observers& observers_;
    Known known_ = Known::nothing;
    std::vector<double> last_point_;
    sg_evaluation last_{};
    const char* last_finder_ = nullptr;
    std::vector<double> start_subgradient_;
    sg_evaluation start_{};
    std::int64_t undefined_ = 0;
    double value_at_last_proof_ = sg::infinity;
};

} // namespace engine
