// Takes large offsets out of columns, where an intercept can bear them.
#pragma once

#include "lent_matrix.hpp"

namespace sg::solvers {

/// An intercept is a variable with no cost that occurs only as a common entry. Subtracting c_j times its column from
/// column j, and adding c_j z_j to it, changes no residual. A column such as a time stamp would else look like a
/// multiple of the intercept's, both to a solver and to the check of a dual point. A large offset of the right-hand
/// sides goes into the intercept too. Only what changes is copied.
class Centring {
public:
    explicit Centring(const sg_terms& terms);
    Centring(const Centring&) = delete;
    Centring& operator=(const Centring&) = delete;

    [[nodiscard]] const std::vector<sg_block>& blocks() const { return blocks_; }

    [[nodiscard]] Vector apply(Vector z) const;
    [[nodiscard]] Vector undo(Vector z) const;
    /// |z|, with twice the magnitude of the offsets' terms added to the intercept's.
    [[nodiscard]] Vector magnitudes(In z) const;

private:
    [[nodiscard]] bool is_intercept(const sg_block& first, Index variable, double value) const;
    void centre_rhs(const sg_block& block, double value);
    void centre(const sg_block& block, Index variable, double value);

    std::vector<sg_block> blocks_;
    Vector copy_;
    Vector rhs_copy_;
    double shift_ = 0; ///< of the intercept, for the right-hand sides
    Index intercept_ = 0;
    Vector offsets_; ///< c_j for each variable, or empty
};

} // namespace sg::solvers
