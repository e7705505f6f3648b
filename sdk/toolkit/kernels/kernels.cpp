#include "loops.hpp"

#include <vector>

// An attribute cannot be a template's argument, so a macro stamps out each path.
#define SG_KERNEL_PATH(NAME, BYTES, ATTRIBUTES)                                                                        \
    namespace NAME {                                                                                                   \
    using Pack [[gnu::vector_size(BYTES)]] = double;                                                                   \
    [[ATTRIBUTES]] double dot(Index n, const double* a, const double* b) {                                             \
        return Loops<Pack>::dot(n, a, b);                                                                              \
    }                                                                                                                  \
    [[ATTRIBUTES]] void accumulate(Columns a, const double* weights, double* sum) {                                    \
        Loops<Pack>::accumulate(a, weights, sum);                                                                      \
    }                                                                                                                  \
    [[ATTRIBUTES]] void deflate(Columns a, double* x, double* parts) {                                                 \
        Loops<Pack>::deflate(a, x, parts);                                                                             \
    }                                                                                                                  \
    [[ATTRIBUTES]] void sweep(Columns a, RankOne change, const double* x, double* products, double* sum) {             \
        Loops<Pack>::sweep(a, change, x, products, sum);                                                               \
    }                                                                                                                  \
    [[ATTRIBUTES]] void kinked_sum(const KinkedSum& job) {                                                             \
        KinkedLoop<Pack>::run(job);                                                                                    \
    }                                                                                                                  \
    constexpr Path path{#NAME, dot, accumulate, deflate, sweep, kinked_sum};                                           \
    }

// MinGW does not align the stack for registers of more than 16 bytes.
#if defined(__x86_64__) && !defined(_WIN32)
#define SG_WIDE_KERNELS
#endif

namespace sg::kernels {
namespace {

SG_KERNEL_PATH(scalar, 8, )
SG_KERNEL_PATH(portable, 16, )
#ifdef SG_WIDE_KERNELS
SG_KERNEL_PATH(avx2, 32, gnu::target("avx2,fma"))
SG_KERNEL_PATH(avx512, 64, gnu::target("avx512f,fma"))
#endif

std::vector<Path> supported_paths() {
    std::vector<Path> supported{scalar::path, portable::path};
#ifdef SG_WIDE_KERNELS
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        supported.push_back(avx2::path);
        if (__builtin_cpu_supports("avx512f")) {
            supported.push_back(avx512::path);
        }
    }
#endif
    return supported;
}

} // namespace

std::span<const Path> paths() {
    static const std::vector<Path> supported = supported_paths();
    return supported;
}

} // namespace sg::kernels
