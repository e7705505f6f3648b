#include "programme.hpp"

#include <subgrad/toolkit/kernels/kernels.hpp>

namespace sg::solvers {

void Matrix::multiply(In z, Out product) const {
    if (is_dense) {
        const auto dot = kernels::fastest().dot;
        for (Index i = 0; i < dense.rows(); ++i) {
            product[i] = dot(dense.cols(), dense.data() + i * dense.cols(), z.data());
        }
        return;
    }
    for (Index i = 0; i < sparse.rows(); ++i) {
        double sum = 0;
        for_each_entry(i, [&](Index j, double value) { sum += value * z[j]; });
        product[i] = sum;
    }
}

void Matrix::add_transposed(In y, Out sum) const {
    if (is_dense) {
        const kernels::Columns transpose{const_cast<double*>(dense.data()), dense.cols(), dense.cols(), dense.rows()};
        kernels::fastest().accumulate(transpose, y.data(), sum.data());
        return;
    }
    double* sums = sum.data();
    for (Index i = 0; i < sparse.rows(); ++i) {
        for_each_entry(i, [sums, factor = y[i]](Index j, double value) { sums[j] += factor * value; });
    }
}

Matrix Matrix::transposed() const {
    return {is_dense, dense.transpose(), sparse.transpose()};
}

Vector Programme::residuals(In z) const {
    Vector product(matrix.rows());
    matrix.multiply(z, product);
    return product - summands.rhs;
}

} // namespace sg::solvers
