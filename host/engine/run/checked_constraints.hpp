#pragma once

#include "run/checked_set.hpp"

namespace engine {

/// All the constraint functions of a problem, with each output checked. It measures the latest point that it was shown,
/// and remembers their values at the best one.
class CheckedConstraints {
public:
    CheckedConstraints(Context& context, const CheckedSet& set) : context_(context), set_(set) {}
    CheckedConstraints(const CheckedConstraints&) = delete;
    CheckedConstraints& operator=(const CheckedConstraints&) = delete;
    ~CheckedConstraints() = default;

    void add(std::unique_ptr<Instance> instance);
    [[nodiscard]] const sg_constraint_list& list() const { return list_; }
    [[nodiscard]] const Instance& instance(std::int64_t index) const { return *members_.at(index).instance; }

    struct Values {
        sg::Vector values;
        sg::Vector excesses; ///< by how much each function is violated, beyond rounding
        double violation = sg::undefined;
    };

    /// Makes x the latest point. False where a function is undefined there, and `why_undefined` then names it.
    bool visit(const double* x, bool wants_subgradients);
    [[nodiscard]] const std::string& why_undefined() const { return why_undefined_; }
    [[nodiscard]] const Values& latest() const { return latest_; }
    [[nodiscard]] const sg::Vector& subgradients() const { return subgradients_; }
    /// For a trace: the violation at x, where that is known without an evaluation.
    [[nodiscard]] double known_violation(const double* x) const;

    /// Whether the latest point, where the objective is `value`, should replace the best.
    [[nodiscard]] bool is_better(double value, double best_value) const;
    void keep_as_best();
    [[nodiscard]] const Values& best() const { return best_; }

    void set_multipliers(std::int64_t count, const double* multipliers);
    /// Empty until a method has reported them.
    [[nodiscard]] const sg::Vector& multipliers() const { return multipliers_; }

private:
    struct Member {
        std::unique_ptr<Instance> instance;
        bool is_values_only;
        std::int64_t first_entry;
        std::int64_t entry_count;
    };

    void adopt(sg_constraint_function function, const Instance& owner);
    bool evaluate(std::size_t member, const double* x, double* values, double* subgradients);
    void take_differences(std::size_t member);
    void measure();

    Context& context_;
    const CheckedSet& set_;
    std::vector<Member> members_;
    std::vector<sg_constraint_function> functions_;
    std::vector<std::int64_t> first_functions_ = {0};
    std::vector<std::int64_t> all_variables_;
    std::deque<std::string> default_names_;
    sg_constraint_list list_ = sg::sized<sg_constraint_list>();

    sg::Vector point_;
    sg::Vector subgradients_;
    sg::Vector differenced_at_;
    bool has_old_differences_ = false;
    std::string why_undefined_;
    Values latest_;
    Values best_;
    sg::Vector first_scales_; ///< at the start
    sg::Vector multipliers_;
};

} // namespace engine
