#include "spanning_tree.hpp"

#include <utility>

namespace duals {

const std::vector<Edge>& SpanningTree::of(const std::vector<Edge>& edges, std::int32_t cities) {
    tree_.clear();
    links_.resize(edges.size());
    for (std::int64_t k = 0; k < std::ssize(edges); ++k) {
        links_[k] = {edges[k].weight, k, edges[k].high, edges[k].low};
    }
    for (std::int32_t groups = cities; !links_.empty();) {
        choose_lightest(edges, groups);
        groups = merge_groups(edges);
        drop_inner_links();
    }
    return tree_;
}

void SpanningTree::choose_lightest(const std::vector<Edge>& edges, std::int32_t groups) {
    const auto ends = [&](const Link& link) { return std::pair(edges[link.edge].high, edges[link.edge].low); };
    lightest_.assign(groups, {std::numeric_limits<double>::infinity(), -1, 0, 0});
    for (const Link& link : links_) {
        for (const std::int32_t group : {link.from, link.to}) {
            Link& best = lightest_[group];
            if (link.weight < best.weight || (link.weight == best.weight && ends(link) < ends(best))) {
                best = link;
            }
        }
    }
}

/// Adds the chosen links to the tree, numbers the merged groups in `new_groups_`, and gives their count.
std::int32_t SpanningTree::merge_groups(const std::vector<Edge>& edges) {
    const auto groups = static_cast<std::int32_t>(lightest_.size());
    parents_.resize(groups);
    new_groups_.resize(groups);
    std::int32_t count = 0;
    for (std::int32_t group = 0; group < groups; ++group) {
        const Link& link = lightest_[group];
        const std::int32_t other = link.from + link.to - group;
        // Where two groups chose the same link, the lower one leads the merged group.
        if (link.edge < 0 || (group < other && lightest_[other].edge == link.edge)) {
            parents_[group] = group;
            new_groups_[group] = count++;
        } else {
            parents_[group] = other;
            tree_.push_back(edges[link.edge]);
        }
    }
    for (std::int32_t group = 0; group < groups; ++group) {
        std::int32_t leader = group;
        while (parents_[leader] != leader) {
            leader = parents_[leader] = parents_[parents_[leader]];
        }
        new_groups_[group] = new_groups_[leader];
    }
    return count;
}

void SpanningTree::drop_inner_links() {
    std::size_t kept = 0;
    for (Link link : links_) {
        link.from = new_groups_[link.from];
        link.to = new_groups_[link.to];
        links_[kept] = link;
        kept += link.from != link.to ? 1 : 0;
    }
    links_.resize(kept);
}

} // namespace duals
