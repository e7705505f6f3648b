#pragma once

#include "spanning_tree.hpp"

#include <algorithm>
#include <numeric>

namespace duals {

/// The heaviest weight on a tree's path between two cities. It keeps the disjoint sets of Kruskal's method, joined by
/// size and never compressed, so a query climbs at most 2 log n links.
class Bottlenecks {
public:
    void reset(std::vector<Edge> tree, std::int32_t cities) {
        links_.assign(cities, {});
        std::ranges::sort(tree, {}, &Edge::weight);
        for (const Edge& edge : tree) {
            std::int32_t small = root_of(edge.low);
            std::int32_t large = root_of(edge.high);
            if (links_[small].size > links_[large].size) {
                std::swap(small, large);
            }
            links_[small].weight = edge.weight;
            links_[small].parent = large;
            links_[large].size += links_[small].size;
        }
    }

    /// The tree must join the two. Between a city and itself this is minus infinity.
    [[nodiscard]] double between(std::int32_t a, std::int32_t b) const {
        double heaviest = -std::numeric_limits<double>::infinity();
        while (a != b) {
            const std::int32_t lower = links_[a].weight <= links_[b].weight ? a : b;
            heaviest = links_[lower].weight;
            b = a + b - lower;
            a = links_[lower].parent;
        }
        return heaviest;
    }

private:
    /// The weights never fall on the way up to the root.
    struct Link {
        double weight = std::numeric_limits<double>::infinity();
        std::int32_t parent = -1;
        std::int32_t size = 1;
    };

    [[nodiscard]] std::int32_t root_of(std::int32_t city) const {
        while (links_[city].parent >= 0) {
            city = links_[city].parent;
        }
        return city;
    }

    std::vector<Link> links_;
};

} // namespace duals
