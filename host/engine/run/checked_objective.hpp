#pragma once

#include "run/instance.hpp"

namespace engine {

/// The objective as a minimisation, with its description and each of its outputs checked.
class CheckedObjective {
public:
    CheckedObjective(Context& context, const Instance& instance);
    CheckedObjective(const CheckedObjective&) = delete;
    CheckedObjective& operator=(const CheckedObjective&) = delete;
    ~CheckedObjective() = default;

    [[nodiscard]] const Instance& instance() const { return instance_; }
    [[nodiscard]] const sg_objective_info& info() const { return info_; }
    [[nodiscard]] const sg_variables& variables() const { return variables_; }
    [[nodiscard]] std::int64_t n() const { return info_.dimension; }
    [[nodiscard]] sg_traits traits() const { return traits_; }
    /// Turns a minimised value into the user's, and back.
    [[nodiscard]] double turned(double value) const {
        return (traits_ & SG_TRAIT_MAXIMISATION) != 0 ? 0.0 - value : value;
    }

    /// The value is NaN where the objective is undefined, and the norm is NaN where there is no finite subgradient.
    sg_evaluation evaluate(const double* x, double epsilon, double* subgradient) const;
    /// Why the latest evaluation gave no value.
    [[nodiscard]] std::string why_undefined() const;

    void precondition(bool transpose, const double* input, double* output) const;
    [[nodiscard]] sg_proof prove(const double* x) const;

    /// 0 where the objective has no primal.
    [[nodiscard]] std::int64_t primal_length() const { return primal_length_; }
    void latest_primal(sg_sparse_vector& primal) const;
    [[nodiscard]] const sg_primal_ability& primal() const { return primal_; }

private:
    void check_info() const;
    void name_variables();
    void find_abilities();
    [[gnu::cold]] void explain_missing_value(double value) const;
    /// Where the plain sum of squares is tiny or not finite.
    [[gnu::cold]] double unusual_norm(const double* subgradient) const;

    Context& context_;
    const Instance& instance_;
    sg_evaluate_function evaluate_;
    sg_objective_info info_ = sg::sized<sg_objective_info>();
    StringList default_names_;
    sg_variables variables_{};
    sg_traits traits_ = 0;
    sg_epsilon_ability epsilon_{};
    sg_preconditioner_ability preconditioner_{};
    sg_proof_ability proof_{};
    sg_primal_ability primal_{};
    std::int64_t primal_length_ = 0;
};

} // namespace engine
