#pragma once

#include <subgrad/cpp/component.hpp>

namespace sg {

/// See sg_constraint_function. An empty name or list of variables stands for NULL.
struct ConstraintFunction {
    std::string name = {};
    std::uint64_t flags = 0;
    std::vector<std::int64_t> variables = {};
    double bound = 0;
};

struct ConstraintInfo {
    std::vector<ConstraintFunction> functions = {};
    bool values_only = false;
};

/// A constraint defines
///
///     sg::ConstraintInfo info();
///     void evaluate(sg::In x, sg::Out values, sg::Out subgradients);   // the last is empty where it is not wanted
///
/// with the contracts of <subgrad/constraint.h>. The value sg::undefined declines x.
class Constraint : public Component {
public:
    static constexpr const char* kind = SG_KIND_CONSTRAINT;
    Constraint(detail::Binding binding) : Component(binding) {}

    [[nodiscard]] Index dimension() const { return host().variables().count; }

    template <class T> static constexpr sg_constraint functions() {
        auto table = sized<sg_constraint>();
        table.describe = [](void* self, sg_constraint_info* info) {
            return detail::call<T>(self, [&](T& t) { static_cast<Constraint&>(t).publish(t.info(), *info); });
        };
        table.evaluate = [](void* self, std::int64_t n, const double* x, double* values, double* subgradients) {
            return detail::call<T>(self, [&](T& t) {
                const Constraint& base = t;
                t.evaluate(ConstMap(x, n), Map(values, std::ssize(base.kept_functions_)),
                           Map(subgradients, subgradients != nullptr ? base.kept_entry_count_ : 0));
            });
        };
        return table;
    }

private:
    void publish(ConstraintInfo given, sg_constraint_info& info) {
        kept_info_ = std::move(given);
        kept_functions_.clear();
        kept_entry_count_ = 0;
        for (const ConstraintFunction& function : kept_info_.functions) {
            const bool is_dense = function.variables.empty();
            kept_functions_.push_back({.size = sizeof(sg_constraint_function),
                                       .name = function.name.empty() ? nullptr : function.name.c_str(),
                                       .flags = function.flags,
                                       .variables = is_dense ? nullptr : function.variables.data(),
                                       .variable_count = is_dense ? dimension() : std::ssize(function.variables),
                                       .bound = function.bound});
            kept_entry_count_ += kept_functions_.back().variable_count;
        }
        info.functions = kept_functions_.data();
        info.count = std::ssize(kept_functions_);
        info.flags = kept_info_.values_only ? SG_CONSTRAINT_VALUES_ONLY : 0;
    }

    // What the host's pointers lead to.
    ConstraintInfo kept_info_;
    std::vector<sg_constraint_function> kept_functions_;
    Index kept_entry_count_ = 0;
};

} // namespace sg
