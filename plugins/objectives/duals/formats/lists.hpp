#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace duals {

/// Lists of indices, stored end to end: the pattern of a sparse matrix.
struct Lists {
    std::vector<std::int64_t> starts{0};
    std::vector<std::int32_t> entries;

    [[nodiscard]] std::int32_t count() const { return static_cast<std::int32_t>(starts.size() - 1); }
    [[nodiscard]] std::span<const std::int32_t> operator[](std::int64_t list) const {
        return {entries.data() + starts[list], entries.data() + starts[list + 1]};
    }
    /// Makes a list of the entries that were added since the last one.
    void close() { starts.push_back(std::ssize(entries)); }
    /// For each index below `indices`, the lists that hold it, in rising order.
    [[nodiscard]] Lists transposed(std::int32_t indices) const;

    bool operator==(const Lists&) const = default;
};

} // namespace duals
