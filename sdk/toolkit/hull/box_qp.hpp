#pragma once

#include <subgrad/cpp/basics.hpp>

#include <vector>

namespace sg::hull {

/// Minimises |shift + P y|^2 / 2 - c'y over lower <= y <= upper, where each interval holds 0. This is the dual of
/// finding the d nearest to -shift under the constraints c_i + p_i'd <= 0 or = 0, which may be violated at the price of
/// the interval's end. Then d = -residual(), and y are the multipliers.
///
/// An active-set method after Stark and Parker (1995), Bounded-variable least-squares, on a QR factorisation of the
/// free columns. The columns may depend on each other.
class BoxQp {
public:
    Eigen::MatrixXd columns; ///< P. Call `restart` after changing it
    Vector shift;
    Vector values;    ///< c
    Vector roundings; ///< of each c_i: a smaller violation is ignored
    Vector lower;
    Vector upper;

    /// Has the next solve begin from these multipliers.
    void restart(In guess);
    /// Any other solve begins from the last one's multipliers and factorisation.
    void solve();

    [[nodiscard]] const Vector& multipliers() const { return y_; }
    /// shift + P y, which meets the constraints of the free multipliers accurately even where it is short.
    [[nodiscard]] const Vector& residual() const { return residual_; }

private:
    [[nodiscard]] Index rank() const { return std::ssize(free_); }
    Vector orthogonalise(Vector& vector);
    [[nodiscard]] Vector back_substitute(Vector right) const;
    bool move_until_blocked(const Vector& change, double& length);
    void settle();
    [[nodiscard]] Index most_violated(const std::vector<bool>& is_passed_over) const;
    bool append(Index column, Vector& coordinates);
    bool enter(Index column);
    void remove(Index position);

    Vector y_;
    Vector lengths_; ///< of the columns
    std::vector<Index> free_;
    std::vector<bool> is_free_;
    Eigen::MatrixXd basis_; ///< Q and R of the free columns, with room to spare
    Eigen::MatrixXd triangle_;
    Vector residual_;
};

} // namespace sg::hull
