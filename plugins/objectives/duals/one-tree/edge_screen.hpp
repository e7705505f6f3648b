// Finds the edges that can be in a lightest spanning tree of all cities but the first, where an edge weighs its
// distance plus the penalties of its two cities.
#pragma once

#include "near_edges.hpp"

namespace duals {

/// A survey finds the edges of small slack at one point; see NearEdges. Let the penalties then change by d. The path
/// behind a slack gains at most 2 max d on any edge, so an edge with slack + d_i + d_j > 2 max d is still the heaviest
/// of a cycle and in no lightest tree. A new survey is made when that no longer rules out all the edges that it left.
class EdgeScreen {
public:
    /// `problem` and `cities` must outlive this.
    EdgeScreen(sg::Host host, const TourProblem& problem, const CityTree& cities);

    /// They include the lightest tree.
    const std::vector<Edge>& candidates(sg::In penalties);
    [[nodiscard]] std::int64_t surveys() const { return surveys_; }

private:
    NearEdges near_;
    double longest_; ///< at least the magnitude of every distance
    sg::Vector previous_;
    double typical_step_ = 0; ///< the range of a step's entries
    sg::Vector surveyed_;     ///< the penalties at the last survey
    std::int64_t surveys_ = 0;
    std::int64_t surplus_ = 0; ///< candidates since then, beyond those of a tree

    sg::Vector change_;
    std::vector<Edge> candidates_;
};

} // namespace duals
