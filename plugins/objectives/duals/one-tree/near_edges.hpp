#pragma once

#include "bottlenecks.hpp"
#include "city_tree.hpp"

#include <subgrad/subgrad.hpp>

namespace duals {

/// Finds the edges of small slack among all cities but the first, in memory that is linear in their number.
///
/// An edge weighs w_ij = d_ij + u_i + u_j. For any spanning tree, let b_ij be the heaviest weight on its path from i to
/// j. The slack is w_ij - b_ij (the alpha-nearness of Helsgaun, 2000), and an edge of positive slack is in no lightest
/// tree. The search passes over each pair of nodes of a k-d tree in which a bound shows all slacks to be too large.
class NearEdges {
public:
    struct NearEdge {
        double slack;
        double distance;
        std::int32_t high;
        std::int32_t low;
    };

    /// `problem` and `cities` must outlive this.
    NearEdges(sg::Host host, const TourProblem& problem, const CityTree& cities);

    /// Seeks the edges with a slack below the wanted limit, or a lower one where those are too many. `rounding` is that
    /// of a slack.
    void find(sg::In penalties, double wanted_limit, double rounding);

    /// They include the lightest tree, and every edge with a slack below limit().
    [[nodiscard]] const std::vector<NearEdge>& edges() const { return edges_; }
    [[nodiscard]] double limit() const { return is_complete_ ? limit_ : 0; }

private:
    /// Of the cities in a node. For each i among them, u_i >= u_hub and b(i, hub) <= u_i + excess.
    struct Summary {
        std::int32_t hub;
        double excess = -sg::infinity;
    };

    [[nodiscard]] NearEdge measure(std::int32_t a, std::int32_t b) const;
    [[nodiscard]] Edge weighed(std::int32_t a, std::int32_t b, double distance) const;
    void improve_tree();
    void summarise();
    [[nodiscard]] bool may_be_near(double least_distance, Summary a, Summary b) const;
    void search(std::size_t a, std::size_t b);
    void search_leaves(std::size_t a, std::size_t b);
    void make_room();

    sg::Host host_;
    const TourProblem& problem_;
    const CityTree& cities_;
    sg::Vector penalties_;
    double limit_ = 0;
    double rounding_ = 0;
    bool is_complete_ = false;
    std::vector<NearEdge> edges_;

    std::vector<Edge> tree_; ///< it spans the cities, and has further edges only until improve_tree()
    SpanningTree spanning_tree_;
    Bottlenecks bottlenecks_;
    std::vector<Summary> summaries_; ///< by node
    sg::Vector to_hub_;              ///< b from each city to the hub of its leaf
};

} // namespace duals
