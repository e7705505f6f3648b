#pragma once

#include <cstdint>
#include <vector>

namespace duals {

struct Edge {
    double weight;
    std::int32_t high; ///< the larger of its two cities
    std::int32_t low;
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
