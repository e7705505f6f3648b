#pragma once

#include <subgrad/cpp/objective.hpp>

namespace sg::sum {

/// An objective behind its C functions, as one term of a sum.
struct Summand {
    std::string name; ///< for messages
    const sg_objective* functions = nullptr;
    decltype(sg_component::ability) find_ability = nullptr;
    void* self = nullptr;
    double weight = 1;

    sg_objective_info info = sized<sg_objective_info>();
    std::vector<Index> places = {}; ///< where each of its variables is among the sum's

    [[nodiscard]] bool has(std::uint64_t flag) const { return (info.flags & flag) != 0; }
    template <class Table> [[nodiscard]] Ability<Table> ability(const char* id) const {
        return {static_cast<const Table*>(find_ability != nullptr ? find_ability(self, id) : nullptr), self};
    }

    /// Its own entries of a vector of the sum.
    [[nodiscard]] Vector own(In whole) const {
        return Vector::NullaryExpr(std::ssize(places), [&](Index j) { return whole[places[j]]; });
    }
    /// Writes them back.
    void put(const double* entries, Out whole) const {
        for (std::size_t j = 0; j < places.size(); ++j) {
            whole[places[j]] = entries[j];
        }
    }
};

} // namespace sg::sum
