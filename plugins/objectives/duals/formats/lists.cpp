#include "lists.hpp"

#include <numeric>

namespace duals {

Lists Lists::transposed(std::int32_t indices) const {
    Lists result{std::vector<std::int64_t>(static_cast<std::size_t>(indices) + 1),
                 std::vector<std::int32_t>(entries.size())};
    for (const std::int32_t index : entries) {
        ++result.starts[index + 1];
    }
    std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
    std::vector<std::int64_t> ends = result.starts;
    for (std::int32_t list = 0; list < count(); ++list) {
        for (const std::int32_t index : (*this)[list]) {
            result.entries[ends[index]++] = list;
        }
    }
    return result;
}

} // namespace duals
