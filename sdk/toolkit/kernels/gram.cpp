#include "gram.hpp"

#include <cstring>

namespace sg::kernels {
namespace {

/// Keeps the sums of `Height` rows of three packs in registers, which is as many as each instruction set has room for.
template <class Pack, std::ptrdiff_t Height>
[[gnu::always_inline]] inline void multiply_panels(const double* left, const double* right, std::ptrdiff_t depth,
                                                   double* square, std::ptrdiff_t stride) {
    using Index = std::ptrdiff_t;
    constexpr Index width = sizeof(Pack) / sizeof(double);
    constexpr Index packs = 3;
    for (Index row = 0; row < panel_width; row += Height) {
        for (Index column = 0; column < panel_width; column += packs * width) {
            Pack sums[Height][packs] = {};
            Pack entries;
            for (Index k = 0; k < depth; ++k) {
#pragma GCC unroll 3
                for (Index j = 0; j < packs; ++j) {
                    std::memcpy(&entries, right + k * panel_width + column + j * width, sizeof(Pack));
#pragma GCC unroll 8
                    for (Index i = 0; i < Height; ++i) {
                        sums[i][j] += left[k * panel_width + row + i] * entries;
                    }
                }
            }
#pragma GCC unroll 8
            for (Index i = 0; i < Height; ++i) {
#pragma GCC unroll 3
                for (Index j = 0; j < packs; ++j) {
                    double* target = square + (row + i) * stride + column + j * width;
                    std::memcpy(&entries, target, sizeof(Pack));
                    entries += sums[i][j];
                    std::memcpy(target, &entries, sizeof(Pack));
                }
            }
        }
    }
}

// MinGW does not align the stack for registers of more than 16 bytes.
#if defined(__x86_64__) && !defined(_WIN32)
[[gnu::target("avx512f,fma")]] void multiply_by_avx512(const double* left, const double* right, std::ptrdiff_t depth,
                                                       double* square, std::ptrdiff_t stride) {
    using Pack [[gnu::vector_size(64)]] = double;
    multiply_panels<Pack, 8>(left, right, depth, square, stride);
}

[[gnu::target("avx2,fma")]] void multiply_by_avx2(const double* left, const double* right, std::ptrdiff_t depth,
                                                  double* square, std::ptrdiff_t stride) {
    using Pack [[gnu::vector_size(32)]] = double;
    multiply_panels<Pack, 4>(left, right, depth, square, stride);
}
#endif

} // namespace

void add_panel_product(const double* left, const double* right, std::ptrdiff_t depth, double* square,
                       std::ptrdiff_t stride) {
#if defined(__x86_64__) && !defined(_WIN32)
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        (__builtin_cpu_supports("avx512f") ? multiply_by_avx512 : multiply_by_avx2)(left, right, depth, square, stride);
        return;
    }
#endif
    using Pack [[gnu::vector_size(16)]] = double;
    multiply_panels<Pack, 4>(left, right, depth, square, stride);
}

} // namespace sg::kernels
