// Linear programmes, by CLP.
#pragma once

#include "model.hpp"

#include <subgrad/cpp/host.hpp>

class ClpSimplex;

namespace lagrangian {

/// CLP's default: a reduced cost within this counts as zero.
inline constexpr double dual_tolerance = 1e-7;

/// Loads the model without its integrality and its constant, and silences the solver.
void load(const Model& model, ClpSimplex& solver);

/// A power of two to multiply costs of this size by, because the solvers' tolerances are absolute.
double cost_scale(double size);

struct LpRelaxation {
    enum Kind : std::uint8_t { solved, infeasible, unbounded, failed };

    Kind kind = failed;
    double value = sg::undefined;
    sg::Vector duals = {}; ///< how the value changes with each row's side
};

LpRelaxation solve_relaxation(const Model& model, sg::Host host);

} // namespace lagrangian
