#pragma once

#include <subgrad/cpp/basics.hpp>
#include <subgrad/toolkit/kernels/kernels.hpp>

#include <algorithm>
#include <vector>

namespace sg::hull {

/// Minimises |sum w_i a_i - target|^2 / 2 + sum w_i cost_i over weights w >= 0, of which those of the points sum to 1
/// and those of the rays are free. With no costs this is the nearest point of a polyhedron; with them it is the dual of
/// a bundle method's subproblem. Each solve starts from the last one's weights and factorisation.
///
/// An active-set method after Wolfe (1976), Finding the nearest point in a polytope. It works on a QR factorisation,
/// because a Gram matrix cannot resolve a combination shorter than 1e-8 of its parts.
class SimplexQp {
public:
    /// `scale` is a typical length of the points.
    SimplexQp(Index dimension, double scale);

    void add_point(In point, double cost = 0) { add(point, cost, scale_); }
    void add_ray(In ray, double cost = 0) { add(ray, cost, 0); }
    void set_cost(Index column, double cost) { at(column).cost = cost; }
    /// Forgets the columns with no weight. The rest keep their order.
    void drop_unused();

    /// Has each solve end as soon as the residual is this short, or has all but stopped shrinking.
    void settle_for(double length) { enough_ = length; }

    /// Needs a point, and a target within 1e12 times the scale.
    /// Gives false where the weights were already the best that it can find.
    bool solve(In target);
    bool solve() { return solve(Vector::Zero(basis_.rows() - 1)); }

    [[nodiscard]] Index size() const { return std::ssize(columns_); }
    [[nodiscard]] double weight(Index column) const { return columns_[static_cast<std::size_t>(column)].weight; }
    /// Whether drop_unused() would keep the column. Rounding can leave such a column with a weight of zero.
    [[nodiscard]] bool is_used(Index column) const { return std::ranges::find(active_, column) != active_.end(); }
    [[nodiscard]] Vector combination() const;
    [[nodiscard]] double combined_cost() const;
    /// combination() - target, with a direction that stays accurate when it is short.
    [[nodiscard]] Vector residual() const { return residual_.tail(residual_.size() - 1); }

private:
    struct Column {
        Vector lifted; ///< scale_ for a point or 0 for a ray, then the vector
        double cost = 0;
        double weight = 0;
    };

    Column& at(Index column) { return columns_[static_cast<std::size_t>(column)]; }
    Column& active(Index position) { return at(active_[static_cast<std::size_t>(position)]); }
    [[nodiscard]] Index rank() const { return std::ssize(active_); }

    void add(In vector, double cost, double lift);
    [[nodiscard]] kernels::Columns active_basis() { return {basis_.data(), basis_.rows(), basis_.rows(), rank()}; }
    Vector orthogonalise(Vector& vector);
    [[nodiscard]] Vector back_substitute(Vector right) const;
    Vector affine_minimiser();
    bool move_until_blocked(const Vector& change, double& length);
    void normalise();
    void run_minor_cycles();
    [[nodiscard]] Index entering_column() const;
    [[nodiscard]] bool is_short_enough(Index pivots);
    bool activate(Index column);
    void deactivate(Index position);

    double scale_;
    double enough_ = -1;
    double reviewed_ = 0; ///< the residual's length some pivots ago
    std::vector<Column> columns_;
    std::vector<Index> active_;
    Eigen::MatrixXd basis_; ///< Q and R of the active lifted columns, with room to spare
    Eigen::MatrixXd triangle_;
    Vector inside_;  ///< the lifted target's coordinates in the basis, with room to spare
    Vector outside_; ///< and what is left of it
    Vector residual_;
    double multiplier_ = 0; ///< of the constraint on the sum of the weights
};

} // namespace sg::hull
