#pragma once

#include "vocabulary.hpp"

#include <subgrad/toolkit/hull/box_qp.hpp>

namespace constrained {

struct Step {
    Vector d;
    Vector scaled; ///< L^-1 d, so that its square is d'Bd
};

/// The quadratic programme of an iteration: over steps d within the bounds, minimise
///
///     g'd + d'Bd / 2 + the sum of price_i * excess(c_i + a_i'd).
///
/// B^-1 = L L' is a BFGS matrix. Only its factor is kept, because kinks give B a condition number of 1e16 and more.
class Subproblem {
public:
    /// L begins as the diagonal matrix of `lengths`.
    Subproblem(const Functions& functions, const Vector& lengths);

    /// `g` is the objective's part of the subgradient.
    void linearise(const Point& point, const Vector& g, const Vector& prices);
    void set_prices(const Vector& prices);
    /// For the point's own values `c`, or for others that correct for the curvature of the constraints.
    Step solve(const Vector& c);

    /// Those of the latest solve.
    [[nodiscard]] Multipliers multipliers() const;
    /// Whether the latest solve paid a price, and so leaves a linearised constraint violated.
    [[nodiscard]] bool pays() const;

    /// The BFGS update for a step and the change `y` of the Lagrangian's subgradient along it.
    void update(const Step& step, const Vector& y, bool may_lengthen);
    void scale(double factor) { transposed_factor_ *= factor; }

private:
    /// The constraint sign * (x_j - bound) <= 0.
    struct Side {
        Index variable;
        double sign;
        double bound;
    };

    const Functions& functions_;
    Eigen::MatrixXd transposed_factor_;
    std::vector<Side> sides_;
    sg::hull::BoxQp dual_;
    Vector g_;
    const Point* point_ = nullptr;
};

} // namespace constrained
