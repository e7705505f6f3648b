// Finds the edges that can be in a lightest spanning tree of all cities but the first, where an edge weighs its
// distance plus the penalties of its two cities.
#pragma once

#include "dual.hpp"
#include "formats/tsplib_file.hpp"
#include "spanning_tree.hpp"

namespace duals {

/// A scan of all edges at one point, the anchor, measures the slack of each: its weight less the heaviest weight on
/// the tree's path between its cities (the alpha-nearness of Helsgaun, 2000). Let the penalties then change by d. That
/// path gains at most 2 max d on any edge, so an edge with slack + d_i + d_j > 2 max d is still the heaviest of a cycle
/// and in no lightest tree. Only edges of small slack are kept, and a new scan is made when they no longer suffice.
class EdgeScreen {
public:
    EdgeScreen(sg::Host host, const TourProblem& problem);

    /// They include every edge of every lightest tree.
    const std::vector<Edge>& candidates(sg::In penalties);

    /// The distances from one city to all, with zero for itself.
    [[nodiscard]] sg::ConstMap distances(sg::Index city) const { return {matrix_.data() + city * n_, n_}; }
    [[nodiscard]] std::int64_t scans() const { return scans_; }

private:
    struct KeptEdge {
        double slack;
        double distance;
        std::int32_t high;
        std::int32_t low;
    };

    void scan(sg::In penalties, double reach, double rounding);
    void keep_near_edges(std::int32_t city, sg::Index lane);
    void shorten_reach(double rounding);

    sg::Index n_;
    sg::Vector matrix_;
    double longest_ = 0;

    sg::Vector previous_;
    double stride_ = 0; ///< the range of recent steps' entries
    sg::Vector anchor_;
    double reach_ = -1; ///< all edges with at most this slack are kept
    std::vector<KeptEdge> kept_;
    std::int64_t scans_ = 0;
    std::int64_t work_since_scan_ = 0;

    sg::Vector keys_;
    sg::Vector levels_;
    sg::Vector change_;
    std::vector<Edge> candidates_;
};

} // namespace duals
