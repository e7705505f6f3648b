#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

namespace duals {

struct Edge {
    double weight;
    std::int32_t high; ///< the larger of its two cities
    std::int32_t low;
};

inline Edge edge_between(std::int32_t a, std::int32_t b, double weight) {
    return {weight, std::max(a, b), std::min(a, b)};
}

/// Of the edges that it is shown. Among equals the earlier wins.
struct LightestTwo {
    Edge first{std::numeric_limits<double>::infinity(), 0, 0};
    Edge second = first;

    void consider(const Edge& edge) {
        if (edge.weight < second.weight) {
            second = edge;
            if (second.weight < first.weight) {
                std::swap(first, second);
            }
        }
    }
};

/// The method of Borůvka: each group of cities takes its lightest edge to another, until one group is left.
class SpanningTree {
public:
    /// The lightest forest of `edges`. Ties go to the lower cities, so it is the same for any edges that include it.
    const std::vector<Edge>& of(const std::vector<Edge>& edges, std::int32_t cities);

private:
    /// An edge between two groups.
    struct Link {
        double weight;
        std::int64_t edge;
        std::int32_t from;
        std::int32_t to;
    };

    void choose_lightest(const std::vector<Edge>& edges, std::int32_t groups);
    std::int32_t merge_groups(const std::vector<Edge>& edges);
    void drop_inner_links();

    std::vector<Link> links_;
    std::vector<Link> lightest_; ///< of each group
    std::vector<std::int32_t> parents_;
    std::vector<std::int32_t> new_groups_;
    std::vector<Edge> tree_;
};

} // namespace duals
