#include "run/checked_constraints.hpp"

#include "run/outputs.hpp"

#include <subgrad/toolkit/feasibility/differences.hpp>
#include <subgrad/toolkit/feasibility/violation.hpp>

#include <numeric>
#include <set>

namespace engine {

void CheckedConstraints::add(std::unique_ptr<Instance> instance) {
    auto info = sg::sized<sg_constraint_info>();
    instance->call(instance->component().table<sg_constraint>().describe, &info);
    if (info.count < 0 || (info.count > 0 && (info.functions == nullptr || info.functions->size == 0))) {
        fail("{} counts {} functions but lists none; is each one's `size` set?", instance->label(), info.count);
    }
    all_variables_.resize(static_cast<std::size_t>(context_.scope->variables->count));
    std::iota(all_variables_.begin(), all_variables_.end(), 0);
    const std::int64_t first_entry = list_.entry_count;
    for (const sg_constraint_function& function : widen_array(info.functions, info.count)) {
        adopt(function, *instance);
    }
    members_.push_back({std::move(instance), (info.flags & SG_CONSTRAINT_VALUES_ONLY) != 0, first_entry,
                        list_.entry_count - first_entry});
    first_functions_.push_back(std::ssize(functions_));
    list_.functions = functions_.data();
    list_.count = std::ssize(functions_);
    list_.component_count = std::ssize(members_);
    list_.first_functions = first_functions_.data();
    latest_.values = latest_.excesses = sg::Vector::Zero(list_.count);
    subgradients_.setZero(list_.entry_count);
}

void CheckedConstraints::adopt(sg_constraint_function function, const Instance& owner) {
    const std::int64_t n = std::ssize(all_variables_);
    if (function.name == nullptr) {
        function.name = default_names_.emplace_back(sg::concat('c', functions_.size() + 1)).c_str();
    }
    if (function.variables == nullptr) {
        function.variables = all_variables_.data();
        function.variable_count = n;
    } else if (const std::set listed(function.variables,
                                     function.variables + std::max<std::int64_t>(function.variable_count, 0));
               std::ssize(listed) != function.variable_count ||
               (!listed.empty() && (*listed.begin() < 0 || *listed.rbegin() >= n))) {
        fail("{} must list each variable of '{}' once, by a number from 0 to {}", owner.label(), function.name, n - 1);
    }
    if ((function.flags & (SG_FUNCTION_LOWER_BOUND | SG_FUNCTION_UPPER_BOUND)) != 0 &&
        (function.variable_count != 1 || !std::isfinite(function.bound))) {
        fail("{} calls '{}' a bound, which needs one variable and a finite `bound`", owner.label(), function.name);
    }
    function.flags |= (function.flags & SG_FUNCTION_AFFINE) != 0 ? SG_FUNCTION_CONVEX : 0;
    list_.entry_count += function.variable_count;
    functions_.push_back(function);
}

/// `values` and `subgradients` are those of all members.
bool CheckedConstraints::evaluate(std::size_t member, const double* x, double* values, double* subgradients) {
    const auto& [instance, is_values_only, first_entry, entry_count] = members_[member];
    const std::int64_t first = first_functions_[member];
    const std::int64_t count = first_functions_[member + 1] - first;
    double* entries = subgradients != nullptr && !is_values_only ? subgradients + first_entry : nullptr;
    if (count == 0) {
        return true;
    }
    mark_unwritten(values + first, count);
    if (entries != nullptr) {
        mark_unwritten(entries, entry_count);
    }
    const sg_status status = instance->invoke(instance->component().table<sg_constraint>().evaluate,
                                              std::ssize(all_variables_), x, values + first, entries);
    if (status == SG_UNDEFINED) {
        why_undefined_ = context_.last_failure.empty() ? instance->label() + " declined it" : context_.last_failure;
        return false;
    }
    instance->expect_ok(status);
    for (std::int64_t i = first, entry = 0; i < first + count; entry += functions_[i++].variable_count) {
        if (!std::isfinite(values[i])) {
            require_written(*instance, "values", values + first, i - first + 1);
            why_undefined_ = fmt::format("'{}' of {} has no finite value", functions_[i].name, instance->label());
            return false;
        }
        if (entries != nullptr && !sg::ConstMap(entries + entry, functions_[i].variable_count).allFinite()) {
            require_written(*instance, "subgradients", entries, entry + functions_[i].variable_count);
            why_undefined_ = fmt::format("'{}' of {} has no finite subgradient", functions_[i].name, instance->label());
            return false;
        }
    }
    return true;
}

void CheckedConstraints::take_differences(std::size_t member) {
    const auto move_inside = [&](sg::Vector& x) {
        if (set_.has(SG_TRAIT_PROJECTION) && !set_.contains(x.data())) {
            set_.project(sg::Vector(x).data(), x.data());
        }
        return set_.contains(x.data());
    };
    const Eigen::MatrixXd slopes = sg::feasibility::differences(
        [&](const sg::Vector& x, sg::Vector& values) { return evaluate(member, x.data(), values.data(), nullptr); },
        move_inside, point_, latest_.values);
    std::int64_t entry = members_[member].first_entry;
    for (std::int64_t i = first_functions_[member]; i < first_functions_[member + 1]; ++i) {
        for (std::int64_t k = 0; k < functions_[i].variable_count; ++k) {
            subgradients_[entry++] = slopes(i, functions_[i].variables[k]);
        }
    }
}

bool CheckedConstraints::visit(const double* x, bool wants_subgradients) {
    const bool is_first = first_scales_.size() == 0;
    if (std::isnan(known_violation(x))) {
        point_ = sg::ConstMap(x, std::ssize(all_variables_));
        latest_.violation = sg::undefined;
        for (std::size_t member = 0; member < members_.size(); ++member) {
            if (!evaluate(member, x, latest_.values.data(), subgradients_.data())) {
                return false;
            }
            has_old_differences_ = has_old_differences_ || members_[member].is_values_only;
        }
        measure();
    }
    // Differences from an earlier point will do for a measure, unless it is a close call and that point is far.
    constexpr double nearby = 1e-6;
    const bool is_close = latest_.violation > 0 && latest_.violation <= SG_FEASIBILITY_TOLERANCE && !is_first &&
                          has_old_differences_ && !point_.isApprox(differenced_at_, nearby);
    if (has_old_differences_ && (wants_subgradients || is_close || is_first)) {
        for (std::size_t member = 0; member < members_.size(); ++member) {
            if (members_[member].is_values_only) {
                take_differences(member);
            }
        }
        has_old_differences_ = false;
        differenced_at_ = point_;
        measure();
    }
    return true;
}

void CheckedConstraints::measure() {
    const bool is_first = first_scales_.size() == 0 && !has_old_differences_;
    first_scales_.resize(is_first ? list_.count : first_scales_.size());
    latest_.violation = 0;
    for (std::int64_t i = 0, entry = 0; i < list_.count; entry += functions_[i++].variable_count) {
        const double value = latest_.values[i];
        const sg::feasibility::Measure found = sg::feasibility::measure(
            functions_[i], point_, value, subgradients_.segment(entry, functions_[i].variable_count));
        latest_.excesses[i] = found.excess;
        latest_.violation = std::max(latest_.violation, found.violation);
        if (is_first) {
            first_scales_[i] = found.slope > 0 ? found.slope : value != 0 ? std::abs(value) : 1;
        }
    }
}

double CheckedConstraints::known_violation(const double* x) const {
    return point_.size() != 0 && point_ == sg::ConstMap(x, point_.size()) ? latest_.violation : sg::undefined;
}

bool CheckedConstraints::is_better(double value, double best_value) const {
    const bool is_feasible = latest_.violation <= SG_FEASIBILITY_TOLERANCE;
    if (std::isnan(best_.violation) || is_feasible != (best_.violation <= SG_FEASIBILITY_TOLERANCE)) {
        return is_feasible || std::isnan(best_.violation);
    }
    if (!is_feasible) {
        return latest_.excesses.cwiseQuotient(first_scales_).norm() <
               best_.excesses.cwiseQuotient(first_scales_).norm();
    }
    // Twice the multipliers make an exact penalty, so a point gains nothing by using up the tolerance.
    for (sg::Index i = 0; i < multipliers_.size(); ++i) {
        const double penalty = 2 * std::abs(multipliers_[i]) * (latest_.excesses[i] - best_.excesses[i]);
        value += std::isfinite(penalty) ? penalty : 0;
    }
    return value < best_value;
}

void CheckedConstraints::keep_as_best() {
    const std::lock_guard lock(context_.result_mutex);
    best_ = latest_;
}

void CheckedConstraints::set_multipliers(std::int64_t count, const double* multipliers) {
    if (count != list_.count) {
        fail("{} reported {} multipliers for {} constraint functions", context_.activity.current(), count, list_.count);
    }
    const std::lock_guard lock(context_.result_mutex);
    multipliers_ = sg::ConstMap(multipliers, count);
}

} // namespace engine
