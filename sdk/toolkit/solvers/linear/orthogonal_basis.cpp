#include "orthogonal_basis.hpp"

#include "dense_cholesky.hpp"

#include <Eigen/QR>

namespace sg::solvers {
namespace {

/// Normal equations are left to columns that each keep this share of their square beside the earlier ones.
constexpr double least_harmless_pivot = 1e-5;
/// A column holds only rounding where it keeps no more than this share of its length.
constexpr double rounding_share = 16 * epsilon;
/// Multiplications in the QR factorisation: a few seconds.
constexpr double most_qr_work = 5e9;

/// Scales the columns to length 1, and gives their factors. Rows are scaled between two such passes, so that no row's
/// units hide the others.
Vector equilibrate(DenseRows& columns) {
    const auto inverse = [](const Vector& sizes) -> Vector {
        return (sizes.array() > 0).select(sizes.cwiseInverse(), 1);
    };
    const Vector first = inverse(columns.cwiseAbs().colwise().maxCoeff().transpose());
    columns *= first.asDiagonal();
    const Vector row_factors = inverse(columns.cwiseAbs().rowwise().maxCoeff());
    columns = row_factors.asDiagonal() * columns;
    const Vector second = inverse(columns.colwise().norm().transpose());
    columns *= second.asDiagonal();
    return first.cwiseProduct(second);
}

bool are_well_conditioned(const DenseRows& unit_columns) {
    DenseCholesky gram(Host(), unit_columns.cols());
    gram.add_gram(unit_columns, Vector::Ones(unit_columns.rows()));
    gram.factorise();
    return gram.pivot_shares().minCoeff() >= least_harmless_pivot;
}

using PivotedQr = Eigen::ColPivHouseholderQR<Eigen::MatrixXd>;

} // namespace

Index rank_of(DenseRows columns, double least_share) {
    const Vector largest = columns.cwiseAbs().colwise().maxCoeff().transpose();
    columns *= Vector((largest.array() > 0).select(largest.cwiseInverse(), 1)).asDiagonal();
    return PivotedQr(columns).setThreshold(least_share).rank();
}

std::optional<OrthogonalBasis> orthogonalise_columns(DenseRows& columns, In weights) {
    const Index n = columns.cols();
    if (static_cast<double>(std::max(columns.rows(), n)) * static_cast<double>(n * n) > most_qr_work) {
        return std::nullopt;
    }
    DenseRows scaled = columns;
    Vector factors = equilibrate(scaled);
    if (!scaled.allFinite()) {
        return std::nullopt;
    }
    const bool is_independent = are_well_conditioned(scaled);
    if (is_independent) {
        scaled = weights.asDiagonal() * columns;
        factors = scaled.colwise().norm().cwiseInverse().transpose();
        scaled *= factors.asDiagonal();
        if (!scaled.allFinite() || are_well_conditioned(scaled)) {
            return std::nullopt;
        }
    }
    PivotedQr qr(scaled);
    qr.setThreshold(rounding_share + epsilon * std::sqrt(static_cast<double>(columns.rows())));
    const Index rank = qr.rank();
    if (is_independent && rank < n) {
        return std::nullopt;
    }
    const auto triangle = qr.matrixR().topLeftCorner(rank, rank).triangularView<Eigen::Upper>();

    // With A P = Q [R S], the basis is P [R^-1; 0]. A solve for each row keeps that row's error within its rounding.
    Eigen::MatrixXd rows = (columns * factors.asDiagonal() * qr.colsPermutation()).leftCols(rank);
    triangle.solveInPlace<Eigen::OnTheRight>(rows);
    columns.setZero();
    columns.leftCols(rank) = rows;
    Eigen::MatrixXd basis = Eigen::MatrixXd::Zero(n, n);
    rows.setIdentity(rank, rank);
    triangle.solveInPlace<Eigen::OnTheRight>(rows);
    basis.topLeftCorner(rank, rank) = rows;

    // Of all moves with one effect take the shortest, so that equal columns share it.
    Eigen::MatrixXd null_space = Eigen::MatrixXd::Zero(n, n - rank);
    null_space.topRows(rank) = -rows * qr.matrixR().topRightCorner(rank, n - rank);
    null_space.bottomRows(n - rank).setIdentity();
    for (Index k = 0; k < null_space.cols(); ++k) {
        const Vector unit = null_space.col(k).normalized();
        null_space -= unit * (unit.transpose() * null_space).eval();
        basis -= unit * (unit.transpose() * basis).eval();
    }
    return OrthogonalBasis{factors.asDiagonal() * (qr.colsPermutation() * basis), n - rank};
}

} // namespace sg::solvers
