#pragma once

#include "formats/tsplib_file.hpp"
#include "spanning_tree.hpp"

#include <span>

namespace duals {

/// A k-d tree of all cities but the first. Where the distances are listed, it is one leaf.
class CityTree {
public:
    struct Box {
        City low;
        City high;
    };
    struct Node {
        Box box;
        std::span<const std::int32_t> cities;
        std::size_t left = 0; ///< the right child follows it; 0 in a leaf

        [[nodiscard]] bool is_leaf() const { return left == 0; }
    };

    /// `problem` must outlive this.
    explicit CityTree(const TourProblem& problem);
    CityTree(const CityTree&) = delete;
    CityTree& operator=(const CityTree&) = delete;

    /// The root comes first, and each node before its children.
    [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
    [[nodiscard]] Box box_of(std::int32_t city) const { return {places_[city], places_[city]}; }
    /// No city in one box is nearer than this to a city in the other.
    [[nodiscard]] double least_distance(const Box& a, const Box& b) const;
    /// The shortest edges from a city to the others in the tree.
    [[nodiscard]] LightestTwo two_nearest(std::int32_t city) const;

private:
    [[nodiscard]] Node node_of(std::span<const std::int32_t> cities) const;
    void seek_nearest(std::int32_t city, const Node& node, LightestTwo& nearest) const;

    const TourProblem& problem_;
    std::vector<City> places_;        ///< see Metric::place
    std::vector<std::int32_t> order_; ///< the cities of each node lie together
    std::vector<Node> nodes_;
};

} // namespace duals
