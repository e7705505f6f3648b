#pragma once

#include "run/checked_constraints.hpp"
#include "run/checked_objective.hpp"
#include "run/progress.hpp"

namespace engine {

/// An sg_result together with all that it points to.
class Result {
public:
    /// Takes the run as it stands. `objective` is nullptr where the run did not get that far.
    const sg_result& update(const Context& context, const Progress& progress, const CheckedObjective* objective);

    void set_constraints(const CheckedConstraints& constraints) { constraints_ = &constraints; }
    void set_method(const std::string& name) { method_ = name; }
    void set_subgradient(std::vector<double> subgradient) { subgradient_ = std::move(subgradient); }
    /// Names and assesses an average of the objective's primal vectors.
    void set_primal(const CheckedObjective& objective, const std::vector<double>& average);

    [[nodiscard]] const sg_result& abi() const { return abi_; }

private:
    void update_answer(const Progress& progress, const CheckedObjective& objective);
    void update_constraints();

    /// Taken once, so that the time which observers spend on the result is no part of it.
    std::optional<double> seconds_;
    std::string message_;
    std::string method_;
    std::vector<double> x_;
    std::vector<double> subgradient_;
    StringList counter_names_;
    std::vector<double> counter_values_;
    StringList notes_;
    StringList primal_names_;
    std::vector<double> primal_values_;
    std::optional<sg_primal_solution> primal_;
    const CheckedConstraints* constraints_ = nullptr;
    std::vector<const char*> constraint_names_;
    sg::Vector constraint_values_;
    sg::Vector multipliers_;
    sg_result abi_{};
};

} // namespace engine
