#pragma once

#include "common/formula/source.hpp"

#include <map>
#include <vector>

namespace formula {

/// Numbers the variables of a formula as they appear.
class Variables {
public:
    struct Key {
        std::string_view name;
        std::vector<std::int64_t> indices;

        bool operator<(const Key& other) const {
            return name != other.name ? name < other.name : indices < other.indices;
        }
    };

    Variables() = default;
    Variables(const Variables&) = delete;
    Variables& operator=(const Variables&) = delete;

    /// Fast where each key follows the last, as x[i] does in a range.
    std::uint32_t number_of(const Key& key, Position position);

    [[nodiscard]] std::size_t count() const { return entries_.size(); }
    [[nodiscard]] const Key& key(std::uint32_t number) const { return *entries_[number].key; }
    /// "x[2,3]"
    [[nodiscard]] std::string name(std::uint32_t number) const;
    /// Where it first appears.
    [[nodiscard]] Position position(std::uint32_t number) const { return entries_[number].position; }
    /// The marked ones: alphabetical, with x2 before x10.
    [[nodiscard]] std::vector<std::uint32_t> in_natural_order(const std::vector<bool>& is_marked) const;

private:
    struct Entry {
        const Key* key;
        Position position;
    };

    std::map<Key, std::uint32_t> numbers_;
    std::map<Key, std::uint32_t>::iterator next_ = numbers_.end();
    std::vector<Entry> entries_;
};

} // namespace formula
