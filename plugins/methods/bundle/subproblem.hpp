#pragma once

#include "common/cuts/centre.hpp"
#include "model.hpp"

#include <subgrad/toolkit/hull/simplex_qp.hpp>

namespace bundle {

/// Minimises the model plus |step|^2 / (2 t) within the normals and the bounds, by way of the dual: the cuts' weights.
///
/// The quadratic programme holds only what has weight, and takes in whatever its step violates. A few bounds are rays
/// in it. Where many are reached, their coordinates are fixed and left out, so that its size does not grow with them.
class Subproblem {
public:
    Subproblem(Model& model, const Centre& centre) : model_(model), centre_(centre) {}

    /// Sets the weights in the model. It starts from the last solution.
    void solve(double t);

    [[nodiscard]] const sg::Vector& step() const { return step_; }
    /// Of the cuts and the normals.
    [[nodiscard]] const Cut& aggregate() const { return aggregate_; }
    /// The fall in value that the model predicts for the step.
    [[nodiscard]] double decrease() const { return decrease_; }

private:
    /// A cut or a normal by its index, or the bound on one side of a free coordinate by its position among those.
    struct Column {
        std::size_t index;
        int side = 0; ///< -1 for a lower bound and 1 for an upper one
    };

    void rebuild(const Cut& previous);
    void enter(Column column);
    [[nodiscard]] double cost(Column column) const;
    [[nodiscard]] double room(sg::Index coordinate, int side) const;
    bool solve_for_free_coordinates();
    void read_solution();
    bool enter_violated_cuts();
    [[nodiscard]] std::vector<Column> violated_bounds() const;
    [[nodiscard]] double gain_from_freeing() const;
    [[nodiscard]] sg::Vector clipped_step(sg::In slope) const;
    void search_dual_line(Cut& previous) const;

    Model& model_;
    const Centre& centre_;
    double t_ = 0;
    double scale_ = 0; ///< of the slopes when the programme was built
    std::int64_t revision_ = -1;
    std::vector<sg::Index> free_;
    std::vector<std::pair<sg::Index, int>> fixed_; ///< coordinate and side
    std::vector<Column> columns_;
    std::optional<sg::hull::SimplexQp> qp_;
    sg::Vector step_;
    Cut aggregate_;
    double decrease_ = 0;
};

} // namespace bundle
