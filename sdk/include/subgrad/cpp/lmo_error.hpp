// Stating and reading the error of an LMO; <subgrad/lmo_error.h> says what it means. A set adds
//
//     const void* ability(std::string_view id) { return sg::lmo_error_ability<MySet>(id); }
//     double lmo_error() const { return error_of_the_latest_call; }
#pragma once

#include <subgrad/cpp/component.hpp>
#include <subgrad/lmo_error.h>

namespace sg {

/// The table of a set with a function `lmo_error`, or nullptr for any other id.
template <class T> SG_LIBRARY_LOCAL const void* lmo_error_ability(std::string_view id) {
    detail::require_minor<1, T>();
    static constexpr sg_lmo_error_ability table{sizeof(sg_lmo_error_ability), [](void* self, double* error) {
                                                    return call<T>(self, [&](T& set) { *error = set.lmo_error(); });
                                                }};
    return id == SG_ABILITY_LMO_ERROR ? &table : nullptr;
}

/// Of the latest call of `problem.lmo`. It is 0 where the set states none, and infinite where it states nonsense.
template <class AnyProblem> [[nodiscard]] double lmo_error(const AnyProblem& problem) {
    double error = 0;
    if (const auto ability = problem.template ability<sg_lmo_error_ability>(SG_ABILITY_LMO_ERROR, SG_KIND_SET)) {
        error = undefined;
        ability.call(&sg_lmo_error_ability::latest, &error);
    }
    return error >= 0 ? error : infinity;
}

} // namespace sg
