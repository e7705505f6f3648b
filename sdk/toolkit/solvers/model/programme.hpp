// What a solver works on: a part of a model, with a compact matrix of its own.
#pragma once

#include "summands.hpp"

#include <Eigen/SparseCore>

namespace sg::solvers {

using DenseRows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using SparseRows = Eigen::SparseMatrix<double, Eigen::RowMajor>;

/// Stored row by row, in one of its two members.
struct Matrix {
    bool is_dense = false;
    DenseRows dense = {};
    SparseRows sparse = {};

    [[nodiscard]] Index rows() const { return is_dense ? dense.rows() : sparse.rows(); }
    [[nodiscard]] Index columns() const { return is_dense ? dense.cols() : sparse.cols(); }
    [[nodiscard]] Index entries() const { return is_dense ? dense.size() : sparse.nonZeros(); }

    /// Calls `visit(j, value)` by rising column. Some values may be 0.
    template <class Visit> void for_each_entry(Index i, Visit visit) const {
        if (is_dense) {
            for (Index j = 0; j < dense.cols(); ++j) {
                visit(j, dense(i, j));
            }
        } else {
            for (Index entry = sparse.outerIndexPtr()[i]; entry < sparse.outerIndexPtr()[i + 1]; ++entry) {
                visit(Index{sparse.innerIndexPtr()[entry]}, sparse.valuePtr()[entry]);
            }
        }
    }

    /// product = A z
    void multiply(In z, Out product) const;
    /// sum += A'y
    void add_transposed(In y, Out sum) const;
    [[nodiscard]] Matrix transposed() const;
};

struct Programme {
    Matrix matrix;
    Summands summands;

    [[nodiscard]] Vector residuals(In z) const;
};

/// A point and a slope for each row.
struct PrimalDual {
    Vector z;
    Vector y;
};

} // namespace sg::solvers
