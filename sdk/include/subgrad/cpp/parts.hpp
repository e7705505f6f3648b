// Offering and reading the parts of a sum. The contracts are in <subgrad/parts.h>.
#pragma once

#include <subgrad/cpp/component.hpp>
#include <subgrad/parts.h>

#include <algorithm>
#include <cmath>

namespace sg {

/// A sparse vector. An index may occur more than once, and its values then add up.
struct Entries {
    std::vector<std::int64_t> indices = {};
    std::vector<double> values = {};

    [[nodiscard]] static Entries nonzeros_of(In dense) {
        Entries entries;
        for (Index i = 0; i < dense.size(); ++i) {
            entries.add(i, dense[i]);
        }
        return entries;
    }

    /// Leaves a zero out.
    void add(std::int64_t index, double value) {
        if (value != 0) {
            indices.push_back(index);
            values.push_back(value);
        }
    }
    void add_to(Out sum, double multiple = 1) const {
        for (std::size_t k = 0; k < indices.size(); ++k) {
            sum[indices[k]] += multiple * values[k];
        }
    }
    [[nodiscard]] double dot(const Vector& dense) const {
        double sum = 0;
        for (std::size_t k = 0; k < indices.size(); ++k) {
            sum += values[k] * dense[indices[k]];
        }
        return sum;
    }
    bool operator==(const Entries&) const = default;
};

/// See sg_part.
struct Part {
    double value = 0;
    double epsilon = 0;
    Entries subgradient = {};
    Entries primal = {};
};

/// What an objective keeps up to date as it evaluates. It has all its parts from the start.
struct Parts {
    std::vector<Part> latest = {};
    std::vector<Part> restrictions = {};
    double work = 0;
};

namespace detail {

template <class T, std::vector<Part> Parts::*List> sg_status publish_part(void* self, std::int64_t i, sg_part* out) {
    return call<T>(self, [&](T& objective) {
        const Part& part = (objective.parts().*List).at(static_cast<std::size_t>(i));
        out->value = part.value;
        out->epsilon = part.epsilon;
        out->count = std::ssize(part.subgradient.indices);
        out->indices = part.subgradient.indices.data();
        out->subgradient = part.subgradient.values.data();
        out->primal_count = std::ssize(part.primal.indices);
        out->primal_indices = part.primal.indices.data();
        out->primal = part.primal.values.data();
    });
}

template <class T> sg_status describe_parts(void* self, sg_parts_info* info) {
    return call<T>(self, [&](T& objective) {
        const Parts& parts = objective.parts();
        info->count = std::ssize(parts.latest);
        info->restrictions = std::ssize(parts.restrictions);
        info->work = parts.work;
    });
}

} // namespace detail

/// An objective with parts defines
///
///     const sg::Parts& parts();
///     static const void* ability(std::string_view id) { return sg::parts_ability<MyObjective>(id); }
template <class T> SG_LIBRARY_LOCAL const void* parts_ability(std::string_view id) {
    static constexpr sg_parts_ability table{sizeof(sg_parts_ability), detail::describe_parts<T>,
                                            detail::publish_part<T, &Parts::latest>,
                                            detail::publish_part<T, &Parts::restrictions>};
    return id == SG_ABILITY_PARTS ? &table : nullptr;
}

/// Copies the parts out of an objective of `n` variables, and checks them, since the host does not. It tests false
/// where the objective has none. A method makes one from `problem().ability<sg_parts_ability>(SG_ABILITY_PARTS)`.
class PartsReader {
public:
    /// With a `primal_length` of 0, the primal entries are left out.
    PartsReader(Ability<sg_parts_ability> ability, Index n, Index primal_length = 0)
        : ability_(ability), n_(n), primal_length_(primal_length) {}
    /// For an objective that the caller created.
    PartsReader(const sg_instance& objective, Index n, Index primal_length = 0)
        : PartsReader(ability_of(objective), n, primal_length) {}

    explicit operator bool() const { return static_cast<bool>(ability_); }

    [[nodiscard]] sg_parts_info info() const {
        auto info = sized<sg_parts_info>();
        ability_.call(&sg_parts_ability::describe, &info);
        if (info.count < 1 || info.restrictions < 0 ||
            (info.restrictions > 0 && ability_.table->restriction == nullptr)) {
            throw Error(SG_FAILED, "the objective describes no parts, or restrictions that it cannot give");
        }
        return info;
    }
    [[nodiscard]] Part part(Index index) const { return read(&sg_parts_ability::part, index); }
    [[nodiscard]] Part restriction(Index index) const { return read(&sg_parts_ability::restriction, index); }

private:
    static Ability<sg_parts_ability> ability_of(const sg_instance& objective) {
        const auto find = objective.component->ability;
        const void* table = find != nullptr ? find(objective.self, SG_ABILITY_PARTS) : nullptr;
        return {static_cast<const sg_parts_ability*>(table), objective.self};
    }

    static Entries copy(std::int64_t count, const std::int64_t* indices, const double* values, Index length) {
        const auto is_inside = [&](std::int64_t index) { return index >= 0 && index < length; };
        const auto is_finite = [](double value) { return std::isfinite(value); };
        if (count < 0 || (count > 0 && (indices == nullptr || values == nullptr)) ||
            !std::all_of(indices, indices + count, is_inside) || !std::all_of(values, values + count, is_finite)) {
            throw Error(SG_FAILED, concat("a part of the objective has entries that are not finite, or are outside "
                                          "its length of ",
                                          length));
        }
        return {{indices, indices + count}, {values, values + count}};
    }

    [[nodiscard]] Part read(decltype(&sg_parts_ability::part) function, Index index) const {
        auto given = sized<sg_part>();
        ability_.call(function, index, &given);
        if (!std::isfinite(given.value) || !std::isfinite(given.epsilon) || given.epsilon < 0) {
            throw Error(SG_FAILED, concat("a part of the objective has the value ", given.value, " and the epsilon ",
                                          given.epsilon, "; both must be finite, and the second not negative"));
        }
        return {given.value, given.epsilon, copy(given.count, given.indices, given.subgradient, n_),
                copy(primal_length_ > 0 ? given.primal_count : 0, given.primal_indices, given.primal, primal_length_)};
    }

    Ability<sg_parts_ability> ability_;
    Index n_;
    Index primal_length_;
};

} // namespace sg
