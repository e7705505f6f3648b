// The value and subgradient of a linear fit's loss in one pass, written once for a pack of any width.
#pragma once

#include <cstddef>
#include <cstring>

namespace sg::kernels {

/// A tile holds this many rows of a matrix, column by column, so that no sum runs across the lanes of a register.
constexpr std::ptrdiff_t tile_rows = 8;

/// A row with response y and residual r loses r (below + tilt y) where r < 0, and r (above + tilt y) where r > 0.
struct Kink {
    double below = -1;
    double above = 1;
    double tilt = 0;

    [[nodiscard]] double slope(double residual, double response) const {
        return residual == 0 ? 0 : (residual > 0 ? above : below) + tilt * response;
    }
};

/// The residuals are intercept + A coefficients - response. Sums have one entry for each row of a tile.
struct KinkedSum {
    const double* tiles;
    std::ptrdiff_t count;
    std::ptrdiff_t columns;
    const double* response;
    const double* weights; ///< may be null
    Kink kink;
    double intercept;
    const double* coefficients;
    double* residuals;  ///< may be null
    double* value_sums; ///< added to
    double* slope_sums; ///< added to: for the intercept, then for each column. May be null
};

template <class Pack> struct KinkedLoop {
    using Index = std::ptrdiff_t;
    static constexpr Index width = sizeof(Pack) / sizeof(double);
    static constexpr Index packs = tile_rows / width;
    /// Entries between the one in use and the one asked for, so that memory stays busy while slopes are added up.
    static constexpr Index lead = 512;

    [[gnu::always_inline]] static void read(Pack& pack, const double* from) { std::memcpy(&pack, from, sizeof(Pack)); }

    [[gnu::always_inline]] static void add_to(double* sums, const Pack& terms) {
        Pack sum;
        read(sum, sums);
        sum += terms;
        std::memcpy(sums, &sum, sizeof(Pack));
    }

    [[gnu::always_inline]] static void predict(const KinkedSum& job, const double* tile, Index ahead, Pack* sums) {
        Pack entry;
        for (Index j = 0; j < job.columns; ++j) {
            __builtin_prefetch(tile + j * tile_rows + ahead);
#pragma GCC unroll 8
            for (Index k = 0; k < packs; ++k) {
                read(entry, tile + j * tile_rows + k * width);
                sums[k] += job.coefficients[j] * entry;
            }
        }
    }

    /// Adds the losses of a pack of rows, and replaces their predictions by their slopes.
    [[gnu::always_inline]] static void weigh(const KinkedSum& job, Index row, Pack& pack) {
        const Pack zero = {};
        Pack response;
        read(response, job.response + row);
        const Pack residual = pack + job.intercept - response;
        pack = residual > zero ? zero + job.kink.above : zero + job.kink.below;
        pack = residual == zero ? zero : pack + job.kink.tilt * response;
        if (job.weights != nullptr) {
            Pack weight;
            read(weight, job.weights + row);
            pack *= weight;
        }
        add_to(job.value_sums + row % tile_rows, pack * residual);
        if (job.residuals != nullptr) {
            std::memcpy(job.residuals + row, &residual, sizeof(Pack));
        }
    }

    [[gnu::always_inline]] static void add_slopes(const KinkedSum& job, const double* tile, const Pack* slopes) {
        Pack entry;
        for (Index k = 0; k < packs; ++k) {
            add_to(job.slope_sums + k * width, slopes[k]);
        }
        for (Index j = 0; j < job.columns; ++j) {
#pragma GCC unroll 8
            for (Index k = 0; k < packs; ++k) {
                read(entry, tile + j * tile_rows + k * width);
                add_to(job.slope_sums + (j + 1) * tile_rows + k * width, slopes[k] * entry);
            }
        }
    }

    /// The job comes by value, so that no store can seem to change it.
    [[gnu::always_inline]] static void run(const KinkedSum job) {
        const Index size = job.columns * tile_rows;
        for (Index t = 0; t < job.count; ++t) {
            const double* tile = job.tiles + t * size;
            Pack work[packs] = {};
            predict(job, tile, (job.count - t - 1) * size >= lead ? lead : 0, work);
#pragma GCC unroll 8
            for (Index k = 0; k < packs; ++k) {
                weigh(job, t * tile_rows + k * width, work[k]);
            }
            if (job.slope_sums != nullptr) {
                add_slopes(job, tile, work);
            }
        }
    }
};

} // namespace sg::kernels
