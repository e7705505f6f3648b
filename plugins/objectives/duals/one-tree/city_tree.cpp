#include "city_tree.hpp"

#include <algorithm>
#include <numeric>

namespace duals {

CityTree::CityTree(const TourProblem& problem)
    : problem_(problem), places_(static_cast<std::size_t>(problem.cities)), order_(places_.size() - 1) {
    // Testing a pair of nodes takes as long as testing several pairs of cities.
    constexpr std::size_t most_in_leaf = 8;
    std::iota(order_.begin(), order_.end(), 1);
    if (problem.metric != nullptr) {
        std::ranges::transform(problem.coordinates, places_.begin(), problem.metric->place);
    }
    nodes_.push_back(node_of(order_));
    for (std::size_t k = 0; problem.metric != nullptr && k < nodes_.size(); ++k) {
        const Node node = nodes_[k];
        if (node.cities.size() <= most_in_leaf) {
            continue;
        }
        const auto width = [&](std::size_t axis) { return node.box.high[axis] - node.box.low[axis]; };
        const std::size_t widest = std::ranges::max(std::array<std::size_t, 3>{0, 1, 2}, {}, width);
        const auto first = order_.begin() + (node.cities.data() - order_.data());
        std::ranges::nth_element(first, first + std::ssize(node.cities) / 2, first + std::ssize(node.cities), {},
                                 [&](std::int32_t city) { return std::pair(places_[city][widest], city); });
        nodes_[k].left = nodes_.size();
        nodes_.push_back(node_of(node.cities.first(node.cities.size() / 2)));
        nodes_.push_back(node_of(node.cities.subspan(node.cities.size() / 2)));
    }
}

CityTree::Node CityTree::node_of(std::span<const std::int32_t> cities) const {
    Box box = box_of(cities.front());
    for (const std::int32_t city : cities) {
        for (std::size_t axis = 0; axis < box.low.size(); ++axis) {
            box.low[axis] = std::min(box.low[axis], places_[city][axis]);
            box.high[axis] = std::max(box.high[axis], places_[city][axis]);
        }
    }
    return {box, cities};
}

double CityTree::least_distance(const Box& a, const Box& b) const {
    if (problem_.metric == nullptr) {
        return -std::numeric_limits<double>::infinity();
    }
    City gaps{};
    for (std::size_t axis = 0; axis < gaps.size(); ++axis) {
        gaps[axis] = std::max({0.0, a.low[axis] - b.high[axis], b.low[axis] - a.high[axis]});
    }
    return problem_.metric->least_distance(gaps, City{});
}

LightestTwo CityTree::two_nearest(std::int32_t city) const {
    LightestTwo nearest;
    seek_nearest(city, nodes_.front(), nearest);
    return nearest;
}

void CityTree::seek_nearest(std::int32_t city, const Node& node, LightestTwo& nearest) const {
    if (node.is_leaf()) {
        for (const std::int32_t other : node.cities) {
            if (other != city) {
                nearest.consider(edge_between(city, other, problem_.distance(city, other)));
            }
        }
        return;
    }
    const auto with_distance = [&](std::size_t k) { return std::pair(least_distance(box_of(city), nodes_[k].box), k); };
    std::array children{with_distance(node.left), with_distance(node.left + 1)};
    std::ranges::sort(children);
    for (const auto& [distance, child] : children) {
        if (distance < nearest.second.weight) {
            seek_nearest(city, nodes_[child], nearest);
        }
    }
}

} // namespace duals
