#include "linear.hpp"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>

#include <algorithm>
#include <cmath>

namespace lagrangian {
namespace {

/// Ends a solve when the run is interrupted.
class SimplexWatch : public ClpEventHandler {
public:
    explicit SimplexWatch(sg::Host host) : host_(host) {}

    int event(Event /*event*/) override {
        constexpr int stop = 0;
        constexpr int carry_on = -1;
        return host_.raw()->should_stop(host_.raw()) != 0 ? stop : carry_on;
    }
    [[nodiscard]] ClpEventHandler* clone() const override { return new SimplexWatch(*this); }

private:
    sg::Host host_;
};

} // namespace

void load(const Model& model, ClpSimplex& solver) {
    const auto finite = [](double bound) { return std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX); };
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> rows;
    std::vector<double> values;
    for (const Column& column : model.columns) {
        for (const auto& [row, value] : column.entries) {
            rows.push_back(row);
            values.push_back(value);
        }
        starts.push_back(static_cast<CoinBigIndex>(rows.size()));
    }
    solver.setLogLevel(0);
    solver.loadProblem(static_cast<int>(model.columns.size()), static_cast<int>(model.rows.size()), starts.data(),
                       rows.data(), values.data(), nullptr, nullptr, nullptr, nullptr, nullptr);
    for (int j = 0; const Column& column : model.columns) {
        solver.setColumnBounds(j++, finite(column.lower), finite(column.upper));
    }
    for (int i = 0; const Row& row : model.rows) {
        solver.setRowBounds(i++, finite(row.lower), finite(row.upper));
    }
}

double cost_scale(double size) {
    // Small costs rise until a tolerance of 1e-7 is 1e-11 of them. Large ones fall only as far as CLP needs, so that
    // small ones beside them stay visible.
    constexpr int least_exponent = 13;
    constexpr int most_exponent = 33;
    const int exponent = std::isnormal(size) ? std::max(std::ilogb(size), -900) : least_exponent;
    return std::ldexp(1.0, std::clamp(exponent, least_exponent, most_exponent) - exponent);
}

LpRelaxation solve_relaxation(const Model& model, sg::Host host) {
    ClpSimplex solver;
    load(model, solver);
    const double scale = cost_scale(largest_cost(model));
    for (int j = 0; const Column& column : model.columns) {
        solver.setObjectiveCoefficient(j++, scale * column.cost);
    }
    const SimplexWatch watch(host);
    solver.passInEventHandler(&watch);
    solver.dual();
    host.check_stop();
    // The primal method confirms the verdict, and removes what the dual one's scaling and perturbation have left.
    solver.scaling(0);
    solver.primal();
    host.check_stop();
    if (!solver.isProvenOptimal()) {
        return {solver.isProvenPrimalInfeasible() ? LpRelaxation::infeasible
                : solver.isProvenDualInfeasible() ? LpRelaxation::unbounded
                                                  : LpRelaxation::failed};
    }
    return {LpRelaxation::solved, model.constant + solver.objectiveValue() / scale,
            sg::ConstMap(solver.dualRowSolution(), solver.numberRows()) / scale};
}

} // namespace lagrangian
