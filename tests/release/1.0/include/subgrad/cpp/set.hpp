#pragma once

#include <subgrad/cpp/component.hpp>

namespace sg {

/// See sg_set_info. An empty vector stands for NULL.
struct SetInfo {
    double tolerance = 0;
    Vector lower = {};
    Vector upper = {};
    double diameter = infinity;
    Vector feasible_point = {};
    sg_traits has = 0;   ///< beyond those that its functions imply
    sg_traits lacks = 0; ///< of those that its functions imply
};

/// A set defines `double violation(sg::In x)`, one or both of
///
///     void project(sg::In v, sg::Out nearest);
///     void lmo(sg::In direction, sg::Out minimiser);
///
/// and optionally `sg::SetInfo info()`.
class Set : public Component {
public:
    static constexpr const char* kind = SG_KIND_SET;
    Set(detail::Binding binding) : Component(binding) {}

    [[nodiscard]] Index dimension() const { return host().variables().count; }

    template <class T> static constexpr sg_set functions() {
        auto table = sized<sg_set>();
        table.violation = [](void* self, std::int64_t n, const double* x, double* amount) {
            return detail::call<T>(self, [&](T& t) { *amount = t.violation(ConstMap(x, n)); });
        };
        if constexpr (requires { &T::info; }) {
            table.describe = [](void* self, sg_set_info* info) {
                return detail::call<T>(self, [&](T& t) { static_cast<Set&>(t).publish(t.info(), *info); });
            };
        }
        if constexpr (requires { &T::project; }) {
            table.project = [](void* self, std::int64_t n, const double* v, double* nearest) {
                return detail::call<T>(self, [&](T& t) { t.project(ConstMap(v, n), Map(nearest, n)); });
            };
        }
        if constexpr (requires { &T::lmo; }) {
            table.lmo = [](void* self, std::int64_t n, const double* direction, double* minimiser) {
                return detail::call<T>(self, [&](T& t) { t.lmo(ConstMap(direction, n), Map(minimiser, n)); });
            };
        }
        return table;
    }

private:
    void publish(SetInfo given, sg_set_info& info) {
        const SetInfo& kept = kept_info_ = std::move(given);
        info.traits = (info.traits | kept.has) & ~kept.lacks;
        info.tolerance = kept.tolerance;
        info.lower = detail::whole_or_null(kept.lower, dimension());
        info.upper = detail::whole_or_null(kept.upper, dimension());
        info.diameter = kept.diameter;
        info.feasible_point = detail::whole_or_null(kept.feasible_point, dimension());
    }

    SetInfo kept_info_;
};

} // namespace sg
