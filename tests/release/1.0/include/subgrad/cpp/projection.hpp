#pragma once

#include <subgrad/cpp/component.hpp>

namespace sg {

/// A projection defines `void project(sg::In u, sg::In v, sg::Out w)` and, where it is inexact,
/// `std::array<double, 3> forcing()`: the gamma of sg_projection_info.
struct Projection : Component {
    static constexpr const char* kind = SG_KIND_PROJECTION;
    Projection(detail::Binding binding) : Component(binding) {}

    template <class T> static constexpr sg_projection functions() {
        auto table = sized<sg_projection>();
        table.project = [](void* self, std::int64_t n, const double* u, const double* v, double* w) {
            return detail::call<T>(self, [&](T& t) { t.project(ConstMap(u, n), ConstMap(v, n), Map(w, n)); });
        };
        if constexpr (requires { &T::forcing; }) {
            table.describe = [](void* self, sg_projection_info* info) {
                return detail::call<T>(self, [&](T& t) {
                    const std::array<double, 3> gamma = t.forcing();
                    std::copy(gamma.begin(), gamma.end(), std::begin(info->gamma));
                });
            };
        }
        return table;
    }
};

} // namespace sg
