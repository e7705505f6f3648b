// The linear algebra of an ellipsoid.
#pragma once

#include <subgrad/cpp/host.hpp>

#include <Eigen/Cholesky>

namespace sets {

/// The gauge |x|_Q = sqrt((x - center)'Q(x - center)), and the minimisers of
///
///     |x|_Q^2 / 2 + pull'(x - center) + shift |x - center|^2 / 2,
///
/// over all x or over x >= 0. A face is the list of the variables that are not held at zero.
class Quadratic {
public:
    /// Refuses a symmetric matrix that is not positive definite.
    Quadratic(sg::Host host, Eigen::MatrixXd matrix, sg::Vector center);

    [[nodiscard]] const sg::Vector& center() const { return center_; }
    /// The square roots of Q's diagonal.
    [[nodiscard]] const sg::Vector& scales() const { return scales_; }
    /// How far the points with a gauge of 1 reach from the centre along each axis.
    [[nodiscard]] sg::Vector half_widths() const { return inverse_factor_.colwise().norm().transpose(); }
    [[nodiscard]] double gauge(sg::In x) const;
    /// Q(x - center)
    [[nodiscard]] sg::Vector gradient(sg::In x) const;
    /// The square root of direction'Q^-1 direction.
    [[nodiscard]] double dual_norm(sg::In direction) const;

    void choose_whole_face();
    void choose_face_of(sg::In x);
    /// Signs are free on the face.
    void minimise_on_face(sg::In pull, double shift, sg::Out x);
    /// Starts from the current face, and ends on that of x.
    void minimise_on_orthant(sg::In pull, double shift, sg::Out x);
    /// force'(Q + shift I)^-1 force, on the face and with the shift of the last minimisation.
    [[nodiscard]] double compliance(sg::In force) const;

private:
    using Indices = std::vector<sg::Index>;
    using Cholesky = Eigen::LLT<Eigen::MatrixXd>;

    void factorise_face(double shift);
    [[nodiscard]] bool is_face_nearly_whole() const;
    [[nodiscard]] sg::Vector solve_on_face(sg::In right_side) const;
    [[nodiscard]] Indices misplaced_variables(sg::In pull, double shift, sg::In x) const;

    sg::Host host_;
    Eigen::MatrixXd matrix_;
    sg::Vector center_;
    sg::Vector scales_;
    Cholesky whole_factor_;
    Eigen::MatrixXd inverse_factor_;

    Indices face_;
    double shift_ = 0;
    /// Of Q + shift I on the face, or for a nearly whole face, of the products of `held_columns_`.
    Cholesky face_factor_;
    Eigen::MatrixXd held_columns_; ///< those of `inverse_factor_` that belong to variables off the face
    Indices factored_face_;
    double factored_shift_ = sg::undefined;
};

} // namespace sets
