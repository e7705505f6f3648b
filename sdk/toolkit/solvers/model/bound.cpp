#include "bound.hpp"

#include "repair.hpp"
#include "variable_part.hpp"

namespace sg::solvers {
namespace {

/// The relative error of a residual. Errors in a sum add up like a random walk, and this leaves room for several times
/// that.
double residual_precision(const LentMatrix& matrix) {
    const double length =
        static_cast<double>(matrix.entries()) / static_cast<double>(std::max<Index>(matrix.rows(), 1));
    return epsilon * (2 + std::sqrt(length));
}

} // namespace

DualBound bound_from(const Model& model, In z, In residuals, Vector y) {
    if ((model.hides_direction() && !y.isZero(0)) || model.hides_direction(y)) {
        return {};
    }
    const Summands& summands = model.summands();
    const ColumnSums pulls = repair_slopes(model, z, y);
    CompensatedSum sum;
    sum.add(summands.constant);
    for (Index i = 0; i < y.size(); ++i) {
        sum.add(y[i] * (residuals[i] - (i < std::ssize(summands.rows) ? summands.rows[i].compliance * y[i] / 2 : 0)));
    }
    double error = residual_precision(model.matrix()) *
                   (pulls.magnitudes.dot(z.cwiseAbs()) + y.cwiseAbs().dot(summands.rhs.cwiseAbs()));
    for (Index j = 0; j < z.size(); ++j) {
        const VariablePart part(model, j, z[j], pulls);
        sum.add(summands.variables[j].linear * z[j]);
        sum.add(part.move + part.nonlinear, std::abs(part.move) + std::abs(part.nonlinear));
        error += part.error;
    }
    error += 2 * epsilon * sum.magnitude();
    const double value = sum.value() - error;
    return std::isfinite(value) ? DualBound{value, error, std::move(y)} : DualBound{};
}

GapAnalysis analyse_gap(const Model& model, In z, In y) {
    const Summands& summands = model.summands();
    const Vector r = model.residuals(z);
    const Vector doubts = residual_precision(model.matrix()) *
                          (model.matrix().magnitudes_times(model.user_magnitudes(z)) + summands.rhs.cwiseAbs());
    GapAnalysis analysis;
    std::vector<double> noises;
    const auto add = [&](double gap, double noise) {
        analysis.noise += noise;
        analysis.unexplained += std::max(std::abs(gap) - noise, 0.0);
        if (noise > 0) {
            noises.push_back(noise);
        }
    };
    for (Index i = 0; i < std::ssize(summands.rows); ++i) {
        const RowFunction& row = summands.rows[i];
        const double steepest =
            std::max({std::abs(y[i]), std::abs(row.slope(r[i] - doubts[i])), std::abs(row.slope(r[i] + doubts[i]))});
        add(row.value(r[i]) - y[i] * (r[i] - row.compliance * y[i] / 2), steepest * doubts[i]);
    }
    for (const auto& [first, size, weight] : summands.groups) {
        const double value = finite_part(weight) * r.segment(first, size).norm();
        const double steepest = std::max(finite_part(weight), y.segment(first, size).norm());
        add(value - y.segment(first, size).dot(r.segment(first, size)), steepest * doubts.segment(first, size).norm());
    }
    const ColumnSums pulls = model.matrix().transposed_times(y);
    for (Index j = 0; j < z.size(); ++j) {
        const VariableFunction& function = summands.variables[j];
        const VariablePart part(model, j, z[j], pulls);
        const double doubt = 2 * epsilon * std::abs(z[j]);
        const double steepest = std::abs(function.linear) + function.slopes.steepest() +
                                function.curvature * (std::abs(z[j] - function.centre) + doubt);
        add(function.nonlinear_part(z[j]) - part.nonlinear - part.move, steepest * doubt);
    }
    // A solver spreads its errors over all summands, so one whose own terms are tiny may have the typical noise.
    const auto count = static_cast<double>(noises.size());
    const double spread = count * quantile(std::move(noises), 0.5);
    analysis.noise += spread + 2 * epsilon * std::abs(summands.constant);
    analysis.unexplained = std::max(analysis.unexplained - spread, 0.0);
    return analysis;
}

} // namespace sg::solvers
