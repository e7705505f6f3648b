#include "linear_program.hpp"

#include <ClpSimplex.hpp>

#include <algorithm>
#include <stdexcept>

namespace general {
namespace {

double for_solver(double bound) {
    return std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX);
}

} // namespace

Frame Frame::around(const Bounds& bounds) {
    // A variable that the constraints fix has a width of mere rounding.
    constexpr double narrowest = 1e-3;
    const sg::Vector half = ((bounds.upper - bounds.lower) / 2).cwiseMax(narrowest * bounds.reach());
    const double usual = half.maxCoeff() > 0 ? half.maxCoeff() : 1;
    return {(bounds.lower + bounds.upper) / 2, (half.array() > 1e-12 * usual).select(half, usual)};
}

LinearProgram::LinearProgram(Bounds bounds, Frame frame)
    : bounds_(std::move(bounds)), frame_(std::move(frame)), solver_(std::make_unique<ClpSimplex>()) {
    solver_->setLogLevel(0);
    solver_->scaling(0);
    solver_->setPrimalTolerance(1e-11);
    solver_->setDualTolerance(1e-11);
    solver_->setSmallElementValue(1e-16);
    solver_->resize(0, static_cast<int>(frame_.unit.size()));
    for (int j = 0; j < frame_.unit.size(); ++j) {
        solver_->setColumnBounds(j, for_solver((bounds_.lower[j] - frame_.origin[j]) / frame_.unit[j]),
                                 for_solver((bounds_.upper[j] - frame_.origin[j]) / frame_.unit[j]));
    }
    // CLP needs a row to set its matrix up.
    const int column = 0;
    const double one = 1;
    solver_->addRow(1, &column, &one);
}

LinearProgram::~LinearProgram() = default;

void LinearProgram::add(const Row& row) {
    const sg::Vector scaled = row.coefficients.cwiseProduct(frame_.unit);
    const double largest = scaled.lpNorm<Eigen::Infinity>();
    const double size = largest > 0 ? largest : 1;
    const double shift = row.coefficients.dot(frame_.origin);
    std::vector<int> columns;
    std::vector<double> entries;
    for (int j = 0; j < scaled.size(); ++j) {
        if (scaled[j] != 0) {
            columns.push_back(j);
            entries.push_back(scaled[j] / size);
        }
    }
    solver_->addRow(static_cast<int>(columns.size()), columns.data(), entries.data(),
                    for_solver((row.lower - shift) / size), for_solver((row.upper - shift) / size));
    has_new_rows_ = true;
}

int LinearProgram::rows() const {
    return solver_->numberRows();
}

void LinearProgram::drop_slack_rows(int first) {
    std::vector<int> slack;
    for (int i = first; i < rows(); ++i) {
        if (solver_->getRowStatus(i) == ClpSimplex::basic) {
            slack.push_back(i);
        }
    }
    solver_->deleteRows(static_cast<int>(slack.size()), slack.data());
}

LinearProgram::Outcome LinearProgram::minimise(sg::In direction, sg::Out x) {
    sg::Vector costs = direction.cwiseProduct(frame_.unit);
    if (const double largest = costs.lpNorm<Eigen::Infinity>(); largest > 0) {
        costs /= largest;
    }
    solver_->chgObjCoefficients(costs.data());
    // New rows leave the last basis dual feasible, and a new objective leaves it primal feasible.
    if (!std::exchange(has_new_rows_, false) || solver_->dual() != 0) {
        solver_->primal();
    }
    if (solver_->isProvenPrimalInfeasible()) {
        return Outcome::infeasible;
    }
    if (solver_->isProvenDualInfeasible()) {
        return Outcome::unbounded;
    }
    if (!solver_->isProvenOptimal()) {
        throw std::runtime_error(
            sg::concat("CLP could not solve a linear program (its status is ", solver_->status(), ")"));
    }
    x = bounds_.clamp(frame_.origin +
                      frame_.unit.cwiseProduct(sg::ConstMap(solver_->primalColumnSolution(), x.size())));
    // A variable at its bound must be there exactly, whatever the frame's rounding.
    for (int j = 0; j < x.size(); ++j) {
        const ClpSimplex::Status status = solver_->getColumnStatus(j);
        const double bound = status == ClpSimplex::atLowerBound ? bounds_.lower[j] : bounds_.upper[j];
        if ((status == ClpSimplex::atLowerBound || status == ClpSimplex::atUpperBound) && std::isfinite(bound)) {
            x[j] = bound;
        }
    }
    return Outcome::optimal;
}

} // namespace general
