#pragma once

#include "vectors.hpp"

#include <subgrad/toolkit/kernels/store.hpp>

namespace quasi_newton {

/// A matrix H = B B' that began as a diagonal one and has since had changes of rank one, all within the span of the
/// gradients seen. So only that span is stored, and with k gradients a product costs n k, not n^2. On the rest of space
/// H is still a multiple of the diagonal, which may be chosen late, as each new direction turns up. Both ideas are from
/// Gill and Leonard (2001), Reduced-Hessian quasi-Newton methods for unconstrained optimization.
///
/// Kinks drive the condition number of H past what doubles can hold, and B has only its square root.
class Factor {
public:
    /// Has room for `capacity` directions, and ignores any further ones.
    Factor(sg::Host host, sg::Index n, sg::Index capacity);
    [[nodiscard]] static double bytes(sg::Index n, sg::Index capacity) {
        return 2 * sizeof(double) * static_cast<double>(n) * static_cast<double>(capacity);
    }

    /// Forgets every direction. The diagonal is the square of `units`, which must last until the next reset.
    void reset(const sg::Vector& units);
    /// Sets `reduced` to B'g and `direction` to -H g. If g brings a new direction, H is `size` times the diagonal
    /// there, and `reduced` has one more entry than before.
    void apply(sg::In gradient, double size, sg::Vector& reduced, sg::Vector& direction);
    /// B becomes scale B + left right'. That waits for the next apply(), so that both take one pass over the matrix.
    void change(double scale, sg::In left, sg::In right);

    /// Whether a good part of the latest gradient lay outside the span of the earlier ones.
    [[nodiscard]] bool found_new_direction() const { return found_new_direction_; }
    [[nodiscard]] bool is_short_of_room() const { return rank_ == columns_.capacity() && rank_ < units_->size(); }

private:
    void sweep(sg::In gradient, sg::Vector& image);
    void deflate(sg::Out remainder);
    /// Writes the next column of the basis, and gives the gradient's part along it, or 0 where that is mere rounding.
    [[nodiscard]] double extend_basis(sg::In gradient);
    template <class Work> void for_slices(sg::kernels::Columns matrix, sg::Out sum, Work work);

    sg::Host host_;
    sg::Index rank_ = 0;
    bool found_new_direction_ = false;
    sg::kernels::Store columns_; ///< of B
    sg::kernels::Store basis_;   ///< of the gradients times the units; orthonormal
    const sg::Vector* units_ = nullptr;
    double scale_ = 1;
    sg::Vector left_;
    sg::Vector right_;
    sg::Vector products_;
    sg::Vector parts_;
    std::vector<sg::Vector> shares_;
};

} // namespace quasi_newton
