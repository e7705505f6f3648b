#pragma once

#include <subgrad/cpp/component.hpp>

namespace sg {

/// An observer defines any of
///
///     void begin(const sg_run_info& run);
///     void record(const sg_record& record);
///     void improved(const sg_record& record);
///     void end(const sg_result& result);
///
/// `record` and `improved` may instead return an sg_status: SG_STOP interrupts the run.
/// It may declare its own `flags`; see sg_observer.
struct Observer : Component {
    static constexpr const char* kind = SG_KIND_OBSERVER;
    static constexpr std::uint64_t flags = 0;
    Observer(detail::Binding binding) : Component(binding) {}

    template <class T> static constexpr sg_observer functions() {
        auto table = sized<sg_observer>();
        table.flags = T::flags;
        if constexpr (requires { &T::begin; }) {
            table.begin = [](void* self, const sg_run_info* run) {
                return detail::call<T>(self, [&](T& t) { t.begin(*run); });
            };
        }
        if constexpr (requires { &T::record; }) {
            table.record = [](void* self, const sg_record* record) {
                return detail::call<T>(self, [&](T& t) { return t.record(*record); });
            };
        }
        if constexpr (requires { &T::improved; }) {
            table.improved = [](void* self, const sg_record* record) {
                return detail::call<T>(self, [&](T& t) { return t.improved(*record); });
            };
        }
        if constexpr (requires { &T::end; }) {
            table.end = [](void* self, const sg_result* result) {
                return detail::call<T>(self, [&](T& t) { t.end(*result); });
            };
        }
        return table;
    }
};

} // namespace sg
