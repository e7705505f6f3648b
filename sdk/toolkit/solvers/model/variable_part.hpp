#pragma once

#include "model.hpp"

namespace sg::solvers {

/// A slope is known to this share of the magnitude of its terms: a few roundings each in the dual point, in the
/// products and in their sum.
inline constexpr double slope_precision = 16 * epsilon;

/// One variable's part in the bound: the least of its function plus its pull times t - z.
struct VariablePart {
    VariablePart(const Model& model, Index j, double z, const ColumnSums& pulls) {
        const VariableFunction& function = model.summands().variables[j];
        const double doubt = slope_precision * pulls.magnitudes[j] + 2 * epsilon * std::abs(function.linear);
        const double computed = function.linear + pulls.values[j];
        const double stationary = -function.subdifferential(z).nearest(-computed);
        slope = std::clamp(stationary, computed - doubt, computed + doubt);
        minimiser = slope == stationary ? z : model.enclosure(j).nearest(function.minimiser(slope));
        move = slope * (minimiser - z);
        nonlinear = function.nonlinear_part(minimiser);
        error = std::abs((slope - computed) * z) + doubt * std::abs(minimiser - z);
        error += function.curvature > 0 ? 2 * doubt * (doubt / function.curvature) : 0;
    }

    double slope;
    double minimiser; ///< infinite where there is no bound
    double move;
    double nonlinear;
    double error;
};

} // namespace sg::solvers
