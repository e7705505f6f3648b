// What the parts of the interior-point method pass to each other.
#pragma once

#include "../model/arithmetic.hpp"

namespace sg::solvers {

struct StepLengths {
    double primal = 1;
    double dual = 1;

    [[nodiscard]] StepLengths at_most(StepLengths other) const {
        return {std::min(primal, other.primal), std::min(dual, other.dual)};
    }
    [[nodiscard]] double shorter() const { return std::min(primal, dual); }
};

/// Residuals and their slopes, or changes of those. First come the kinks and bounds of single variables, and then the
/// rows of the matrix.
struct RowState {
    Vector r;
    Vector y;
};

/// The matrix D in the linearised slopes dy = D (dr + pull), for the rows of the matrix. It is diagonal, but for the
/// terms w v v' that each group adds: a radial one, and for a cone also an axial one.
struct Stiffness {
    Vector diagonal;
    Vector radial; ///< the vectors v of all groups, each at its own rows
    Vector axial;
    Vector weights; ///< group by group, the radial one first
};

} // namespace sg::solvers
