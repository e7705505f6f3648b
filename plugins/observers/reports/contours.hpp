#pragma once

#include <subgrad/toolkit/charts/chart.hpp>

namespace report {

using namespace sg::charts;

/// The ends of the strokes that make up level lines, by marching squares. `values(i, j)` belongs to the i-th of equal
/// steps along `x` and the j-th along `y`, and is NaN where there is none. The lines enclose equal shares of the area.
Points level_lines(const Eigen::MatrixXd& values, const Axis& x, const Axis& y);

} // namespace report
