#include "saddle_system.hpp"

namespace sg::solvers {
namespace {

/// Up to this size a full normal matrix costs little.
constexpr Index most_columns_without_border = 600;
/// A row fills the normal matrix where it has this multiple of the square root of the columns as entries.
constexpr double filling_length = 10;
/// Keeps the Schur complement regular where rows of the border repeat.
constexpr double schur_shift = 1e-14;
/// The share of the border's stiffness that stands in for a variable that only the border has.
constexpr double stand_in_share = 1e-8;

} // namespace

SaddleSystem::SaddleSystem(Host host, const Matrix& matrix, IndexList infinite_rows, double most_work)
    : matrix_(matrix), border_(std::move(infinite_rows)) {
    choose_border();
    normal_ = plan_normal_matrix(host, matrix, border_, most_work);
}

void SaddleSystem::choose_border() {
    if (matrix_.is_dense || matrix_.columns() <= most_columns_without_border) {
        return;
    }
    IndexList border = border_;
    const double longest = filling_length * std::sqrt(static_cast<double>(matrix_.columns()));
    for (Index i = 0; i < matrix_.rows(); ++i) {
        const int length = matrix_.sparse.outerIndexPtr()[i + 1] - matrix_.sparse.outerIndexPtr()[i];
        if (length > longest && std::ranges::find(border_, i) == border_.end()) {
            border.push_back(i);
        }
    }
    if (std::ssize(border) <= most_border_rows) {
        border_ = std::move(border);
    }
}

void SaddleSystem::factorise(In diagonal, In weights) {
    diagonal_ = diagonal;
    weights_ = weights;
    if (border_.empty()) {
        normal_->factorise(diagonal_, weights_);
        return;
    }
    weights_(border_).setZero();
    border_rows_.setZero(matrix_.columns(), std::ssize(border_));
    Vector stand_ins = Vector::Zero(diagonal.size());
    for (Index k = 0; k < border_rows_.cols(); ++k) {
        matrix_.for_each_entry(border_[k], [&](Index j, double value) {
            border_rows_(j, k) = value;
            stand_ins[j] += diagonal[j] == 0 ? stand_in_share * finite_part(weights[border_[k]]) * value * value : 0;
        });
    }
    for (Index i = 0; i < matrix_.rows(); ++i) {
        if (weights_[i] != 0) {
            matrix_.for_each_entry(i, [&](Index j, double value) { stand_ins[j] = value != 0 ? 0 : stand_ins[j]; });
        }
    }
    normal_->factorise(diagonal_ + stand_ins.cwiseAbs(), weights_);
    border_solves_ = border_rows_;
    Eigen::MatrixXd schur(border_rows_.cols(), border_rows_.cols());
    for (Index k = 0; k < schur.cols(); ++k) {
        normal_->solve_in_place(border_solves_.col(k));
        schur.col(k) = border_rows_.transpose() * border_solves_.col(k);
        schur(k, k) = (1 + schur_shift) * schur(k, k) + 1 / weights[border_[k]];
        schur(k, k) = schur(k, k) == 0 ? 1 : schur(k, k);
    }
    schur_.compute(schur);
}

void SaddleSystem::solve_once(In f, In h, Vector& u, Vector& v, Vector& product) const {
    v = -weights_.cwiseProduct(h);
    u = f;
    matrix_.add_transposed(v, u);
    normal_->solve_in_place(u);
    Vector on_border;
    if (!border_.empty()) {
        on_border = schur_.solve(Vector(border_rows_.transpose() * u + h(border_)));
        u.noalias() -= border_solves_ * on_border;
    }
    product.resize(h.size());
    matrix_.multiply(u, product);
    v = weights_.cwiseProduct(product + h);
    v(border_) = on_border;
}

void SaddleSystem::solve(In f, In h, bool refines, Vector& u, Vector& v, Vector& product) {
    solve_once(f, h, u, v, product);
    if (refines) {
        defect_ = diagonal_.cwiseProduct(u) - f;
        matrix_.add_transposed(v, defect_);
        zeros_.setZero(h.size());
        solve_once(defect_, zeros_, u_change_, v_change_, product_change_);
        u -= u_change_;
        v -= v_change_;
        product -= product_change_;
    }
}

} // namespace sg::solvers
