// The linear system of an interior-point step.
#pragma once

#include "normal_matrix.hpp"

#include <Eigen/LU>

namespace sg::solvers {

/// Solves   diag(a) u + B'v = f,   v = diag(w) (B u + h)
/// by the normal equations in u. A few rows form a border, whose v come from a Schur complement instead: those that
/// would fill the normal matrix, and those whose weight is infinite.
class SaddleSystem {
public:
    /// The matrix must outlive the system. See plan_normal_matrix for `most_work`.
    SaddleSystem(Host host, const Matrix& matrix, IndexList infinite_rows, double most_work);

    /// Of a factorisation. It is infinite where that is too much, and the system cannot be used.
    [[nodiscard]] double work() const { return normal_ ? normal_->work() : infinity; }

    void factorise(In diagonal, In weights);
    /// See NormalMatrix. Empty where there is a border, without whose rows they say nothing.
    [[nodiscard]] Vector pivot_shares() const { return border_.empty() ? normal_->pivot_shares() : Vector(); }
    /// Also gives B u. Iterative refinement doubles the cost.
    void solve(In f, In h, bool refines, Vector& u, Vector& v, Vector& product);

    /// The most rows that a border may have, each of which costs a solve in each factorisation.
    static constexpr Index most_border_rows = 100;

private:
    void choose_border();
    void solve_once(In f, In h, Vector& u, Vector& v, Vector& product) const;

    const Matrix& matrix_;
    IndexList border_;
    std::unique_ptr<NormalMatrix> normal_;
    Vector diagonal_;
    Vector weights_;                ///< 0 on the border
    Eigen::MatrixXd border_rows_;   ///< as columns
    Eigen::MatrixXd border_solves_; ///< the normal matrix's inverse times those
    Eigen::PartialPivLU<Eigen::MatrixXd> schur_;
    Vector defect_, zeros_, u_change_, v_change_, product_change_;
};

} // namespace sg::solvers
