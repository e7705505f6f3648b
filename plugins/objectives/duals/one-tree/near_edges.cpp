#include "near_edges.hpp"

namespace duals {
namespace {

/// For each city. Twice as many are let in before the limit is lowered.
constexpr std::int64_t edges_per_city = 6;

} // namespace

NearEdges::NearEdges(sg::Host host, const TourProblem& problem, const CityTree& cities)
    : host_(host), problem_(problem), cities_(cities), summaries_(cities.nodes().size(), {0}), to_hub_(problem.cities) {
    // Any first tree will do, and a light one saves work: the nearest neighbours, joined by the k-d tree's order.
    const std::span<const std::int32_t> order = cities.nodes().front().cities;
    for (std::size_t k = 0; k + 1 < order.size(); ++k) {
        const LightestTwo nearest = cities.two_nearest(order[k]);
        tree_.push_back(edge_between(order[k], order[k + 1], 0));
        tree_.push_back(nearest.second.weight < sg::infinity ? nearest.second : nearest.first);
        tree_.push_back(nearest.first);
    }
}

void NearEdges::find(sg::In penalties, double wanted_limit, double rounding) {
    // Lowering the limit on the way is dear. The edges beyond a tree's grow about in proportion to it.
    const auto surplus = static_cast<double>(std::ssize(edges_) - problem_.cities);
    const double affordable = limit() * static_cast<double>(edges_per_city * problem_.cities) / surplus;
    limit_ = affordable > 0 ? std::min(wanted_limit, affordable) : wanted_limit;
    is_complete_ = false;
    penalties_ = penalties;
    rounding_ = rounding;
    improve_tree();
    edges_.clear();
    search(0, 0);
    is_complete_ = true;
}

Edge NearEdges::weighed(std::int32_t a, std::int32_t b, double distance) const {
    return edge_between(a, b, distance + (penalties_[a] + penalties_[b]));
}

NearEdges::NearEdge NearEdges::measure(std::int32_t a, std::int32_t b) const {
    const double distance = problem_.distance(a, b);
    const Edge edge = weighed(a, b, distance);
    return {edge.weight - bottlenecks_.between(a, b), distance, edge.high, edge.low};
}

/// Takes the lightest tree among its own edges and the near ones. No slack falls by that.
void NearEdges::improve_tree() {
    for (Edge& edge : tree_) {
        edge = weighed(edge.high, edge.low, problem_.distance(edge.high, edge.low));
    }
    for (const NearEdge& edge : edges_) {
        tree_.push_back(weighed(edge.high, edge.low, edge.distance));
    }
    const auto count = static_cast<std::int32_t>(problem_.cities);
    tree_ = spanning_tree_.of(tree_, count);
    bottlenecks_.reset(tree_, count);
    summarise();
}

/// This and may_be_near() rest on b(i, k) <= max(b(i, j), b(j, k)).
void NearEdges::summarise() {
    const auto penalty = [&](std::int32_t city) { return penalties_[city]; };
    for (std::size_t k = summaries_.size(); k-- > 0;) {
        const CityTree::Node& node = cities_.nodes()[k];
        Summary& summary = summaries_[k];
        if (node.is_leaf()) {
            summary = {std::ranges::min(node.cities, {}, penalty)};
            for (const std::int32_t city : node.cities) {
                to_hub_[city] = bottlenecks_.between(city, summary.hub);
                summary.excess = std::max(summary.excess, to_hub_[city] - penalty(city));
            }
        } else {
            const Summary& left = summaries_[node.left];
            const Summary& right = summaries_[node.left + 1];
            const double across =
                bottlenecks_.between(left.hub, right.hub) - std::max(penalty(left.hub), penalty(right.hub));
            summary = {std::ranges::min(left.hub, right.hub, {}, penalty),
                       std::max({left.excess, right.excess, across})};
        }
    }
}

/// For i in one node and j in the other, b_ij is at most the largest of u_i + excess_a, u_j + excess_b and the b of
/// the hubs. Each of the three gives a bound on b_ij - u_i - u_j.
bool NearEdges::may_be_near(double least_distance, Summary a, Summary b) const {
    const double needed = least_distance - limit_ - rounding_;
    return needed <= a.excess - penalties_[b.hub] || needed <= b.excess - penalties_[a.hub] ||
           needed <= bottlenecks_.between(a.hub, b.hub) - (penalties_[a.hub] + penalties_[b.hub]);
}

/// The edges between two nodes, or within one.
void NearEdges::search(std::size_t a, std::size_t b) {
    const CityTree::Node& first = cities_.nodes()[a];
    const CityTree::Node& second = cities_.nodes()[b];
    if (a != b && !may_be_near(cities_.least_distance(first.box, second.box), summaries_[a], summaries_[b])) {
        return;
    }
    if (first.is_leaf() && second.is_leaf()) {
        search_leaves(a, b);
    } else if (a == b) {
        search(first.left, first.left);
        search(first.left + 1, first.left + 1);
        search(first.left, first.left + 1);
    } else if (first.cities.size() >= second.cities.size()) {
        search(first.left, b);
        search(first.left + 1, b);
    } else {
        search(a, second.left);
        search(a, second.left + 1);
    }
}

void NearEdges::search_leaves(std::size_t a, std::size_t b) {
    const CityTree::Node& leaf = cities_.nodes()[b];
    std::size_t earlier = 0;
    for (const std::int32_t city : cities_.nodes()[a].cities) {
        if (a != b && !may_be_near(cities_.least_distance(cities_.box_of(city), leaf.box), {city}, summaries_[b])) {
            continue;
        }
        const double to_hub = bottlenecks_.between(city, summaries_[b].hub);
        for (const std::int32_t other : a == b ? leaf.cities.first(earlier++) : leaf.cities) {
            const double distance = problem_.distance(city, other);
            const Edge edge = weighed(city, other, distance);
            if (edge.weight - std::max(to_hub, to_hub_[other]) > limit_) {
                continue;
            }
            if (const double slack = edge.weight - bottlenecks_.between(city, other); slack <= limit_) {
                edges_.push_back({slack, distance, edge.high, edge.low});
            }
        }
        if (std::ssize(edges_) > 2 * edges_per_city * problem_.cities) {
            make_room();
        }
    }
}

/// Raises the slacks by a lighter tree, and lowers the limit until half of the edges are left.
void NearEdges::make_room() {
    // Where the penalties dwarf the distances, the lightest tree is close to a star about the lowest one.
    const std::int32_t hub = summaries_.front().hub;
    for (const std::int32_t city : cities_.nodes().front().cities) {
        if (city != hub) {
            tree_.push_back(edge_between(city, hub, 0));
        }
    }
    improve_tree();
    for (NearEdge& edge : edges_) {
        edge = measure(edge.high, edge.low);
    }
    const auto middle = edges_.begin() + edges_per_city * problem_.cities;
    std::ranges::nth_element(edges_, middle, {}, &NearEdge::slack);
    limit_ = std::min(limit_, middle->slack);
    std::erase_if(edges_, [&](const NearEdge& edge) { return edge.slack >= limit_; });
    if (limit_ == 0) {
        // Among so many ties the search can take n^2 steps, and only the tree's edges are kept.
        host_.check_stop();
        for (const Edge& edge : tree_) {
            edges_.push_back(measure(edge.high, edge.low));
        }
    }
}

} // namespace duals
