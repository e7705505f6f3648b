// The inner loop of a product B'DB and of a Cholesky factorisation, for the best instruction set of this machine.
#pragma once

#include <cstddef>

namespace sg::kernels {

/// A panel is a matrix with this many columns, stored row by row.
constexpr std::ptrdiff_t panel_width = 24;

/// Adds left' right, for two panels of `depth` rows, to a square whose rows begin `stride` entries apart.
void add_panel_product(const double* left, const double* right, std::ptrdiff_t depth, double* square,
                       std::ptrdiff_t stride);

} // namespace sg::kernels
