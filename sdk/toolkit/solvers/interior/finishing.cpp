// From an interior iterate to a solution. All of it reuses the last factorisation, in which the residuals that head
// for 0 are very stiff, and the others hold the point only weakly in place.
#include "interior_point.hpp"

namespace sg::solvers {
namespace {

/// Each correction gains several digits where the face is right. The last ones only remove rounding.
constexpr int most_corrections = 6;
/// Corrections end once one is not this much smaller than the last.
constexpr double least_contraction = 0.25;
/// An entry that the corrections shrank to this share was on its way to 0.
constexpr double vanished_share = 1e-14;

} // namespace

void InteriorPoint::snap(In limits, Vector& z) const {
    for (Index k = 0; k < singles(); ++k) {
        if (std::isnan(limits[k])) {
            z[single_variables_[k]] = single_positions_[k];
        }
    }
}

Vector InteriorPoint::snapped_point() const {
    Vector z = z_;
    snap(limits_, z);
    return z;
}

/// Corrects the movable slopes until the gradient of the Lagrangian vanishes.
Vector InteriorPoint::balance(Vector z, Vector y, In is_movable) {
    pull_.setZero();
    Vector best = y.tail(rows());
    double least = infinity;
    for (int k = 0; k < most_corrections; ++k) {
        find_imbalance(z, y, imbalance_);
        const double size = imbalance_.cwiseQuotient(scales_.variable_slopes).norm();
        if (size < least) {
            best = y.tail(rows());
        }
        if (!(size < least_contraction * least)) {
            break;
        }
        least = size;
        solve(imbalance_, pull_, false, dz_, change_);
        z += dz_;
        y += is_movable.cwiseProduct(change_.y);
    }
    return best;
}

Vector InteriorPoint::balanced_slopes() {
    return balance(z_, state_.y, Vector::Ones(state_.y.size()));
}

PrimalDual InteriorPoint::project_on_face() {
    const Vector is_on_face = limits_.array().isNaN().cast<double>();
    const Vector first_y = limits_.array().isNaN().select(state_.y, limits_);
    Vector z = z_;
    Vector y = first_y;
    double last = infinity;
    for (int k = 0; k < most_corrections; ++k) {
        pull_ = is_on_face.cwiseProduct(residuals(z));
        for (Index i = 0; i < rows(); ++i) {
            pull_[singles() + i] -= programme_.summands.rows[i].compliance * y[singles() + i];
        }
        find_imbalance(z, y, imbalance_);
        solve(imbalance_, pull_, false, dz_, change_);
        const double size = dz_.cwiseProduct(scales_.variable_slopes).norm();
        if (!(size < last)) {
            break;
        }
        z += dz_;
        y += is_on_face.cwiseProduct(change_.y);
        if (size >= least_contraction * std::exchange(last, size)) {
            break;
        }
    }
    z = (z.array().abs() <= vanished_share * z_.array().abs()).select(0, z);
    snap(limits_, z);
    // Where more residuals vanish than there are variables, their rounding times the stiffness has spoilt y.
    return {z, balance(z, first_y, is_on_face)};
}

} // namespace sg::solvers
