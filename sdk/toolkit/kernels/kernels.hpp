// Loops over dense columns, compiled for several instruction sets, of which the best is chosen at run time.
// Nothing here may include Eigen: the linker would keep one copy of its inline code, for any of those sets.
#pragma once

#include "kinked_sum.hpp"

#include <cstddef>
#include <span>

namespace sg::kernels {

using Index = std::ptrdiff_t;

/// A view of `count` columns of `rows` entries, each beginning `stride` entries after the last.
struct Columns {
    double* data = nullptr;
    Index rows = 0;
    Index stride = 0;
    Index count = 0;

    [[nodiscard]] double* column(Index j) const { return data + j * stride; }
    [[nodiscard]] Columns slice(Index first, Index length) const { return {column(first), rows, stride, length}; }
};

/// The change A = scale A + left right'.
struct RankOne {
    double scale = 1;
    const double* left = nullptr;
    const double* right = nullptr;
};

/// The kernels for one instruction set. Each reads a matrix from memory once. Outputs must not overlap inputs.
struct Path {
    const char* name;
    double (*dot)(Index n, const double* a, const double* b);
    /// sum += A weights
    void (*accumulate)(Columns a, const double* weights, double* sum);
    /// Takes from x its parts along orthonormal columns, and writes their sizes.
    void (*deflate)(Columns a, double* x, double* parts);
    /// Applies the change to A, and then sets products = A'x and sum += A products.
    void (*sweep)(Columns a, RankOne change, const double* x, double* products, double* sum);
    /// The loss of a linear fit over whole tiles of rows, with its slopes.
    void (*kinked_sum)(const KinkedSum& job);
};

/// Those that this machine can run, from the scalar one to the fastest.
std::span<const Path> paths();

inline const Path& fastest() {
    static const Path& path = paths().back();
    return path;
}

} // namespace sg::kernels
