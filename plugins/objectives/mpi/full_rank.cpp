#include "full_rank.hpp"

#include <Eigen/LU>

namespace mpi_sum {

Eigen::MatrixXd with_full_rank(Eigen::MatrixXd preconditioner) {
    // With its rows in the variables' own units, a small pivot would not mean dependence.
    const Eigen::VectorXd largest = preconditioner.cwiseAbs().rowwise().maxCoeff();
    const Eigen::VectorXd units = (largest.array() > 0).select(largest, 1.0);
    const Eigen::FullPivLU<Eigen::MatrixXd> factors(units.cwiseInverse().asDiagonal() * preconditioner);
    const Eigen::Index rank = factors.rank();
    for (Eigen::Index row = 0; row < units.size(); ++row) {
        if (const Eigen::Index pivot = factors.permutationP().indices()[row]; pivot >= rank) {
            auto column = preconditioner.col(factors.permutationQ().indices()[pivot]);
            column.setZero();
            column[row] = units[row];
        }
    }
    return preconditioner;
}

} // namespace mpi_sum
