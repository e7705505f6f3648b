// The kernels, written once for a pack of any width. They take the instruction set of the function that inlines them.
#pragma once

#include "kernels.hpp"

#include <array>
#include <cstring>

namespace sg::kernels {

/// `Pack` is double, or a vector of doubles in the extension that GCC and Clang share.
template <class Pack> struct Loops {
    static constexpr Index width = sizeof(Pack) / sizeof(double);
    /// Columns taken together: they share the loads of a vector, and their sums do not wait for each other.
    static constexpr Index group = 4;

    [[gnu::always_inline]] static void load(Pack& pack, const double* from) { std::memcpy(&pack, from, sizeof(Pack)); }
    [[gnu::always_inline]] static void store(double* to, const Pack& pack) { std::memcpy(to, &pack, sizeof(Pack)); }

    [[gnu::always_inline]] static double total(const Pack& pack) {
        std::array<double, width> lanes{};
        store(lanes.data(), pack);
#pragma GCC unroll 4
        for (std::size_t half = width / 2; half > 0; half /= 2) {
#pragma GCC unroll 4
            for (std::size_t i = 0; i < half; ++i) {
                lanes[i] += lanes[i + half];
            }
        }
        return lanes[0];
    }

    [[gnu::always_inline]] static double dot(Index n, const double* a, const double* b) {
        Pack sums[group] = {};
        Pack left;
        Pack right;
        Index i = 0;
        for (; i + group * width <= n; i += group * width) {
#pragma GCC unroll 4
            for (Index j = 0; j < group; ++j) {
                load(left, a + i + j * width);
                load(right, b + i + j * width);
                sums[j] += left * right;
            }
        }
        for (; i + width <= n; i += width) {
            load(left, a + i);
            load(right, b + i);
            sums[0] += left * right;
        }
        double sum = total((sums[0] + sums[1]) + (sums[2] + sums[3]));
        for (; i < n; ++i) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /// products = A'x for the first `Count` columns, after the change where `Changes` is set.
    template <Index Count, bool Changes>
    [[gnu::always_inline]] static void multiply(Columns a, RankOne change, const double* x, double* products) {
        double right[Count] = {};
        if constexpr (Changes) {
            std::memcpy(right, change.right, sizeof(right));
        }
        Pack sums[Count] = {};
        Pack factor;
        Pack left;
        Pack entry;
        const Index whole = a.rows - a.rows % width;
        for (Index i = 0; i < whole; i += width) {
            load(factor, x + i);
            load(left, (Changes ? change.left : x) + i);
#pragma GCC unroll 4
            for (Index j = 0; j < Count; ++j) {
                load(entry, a.column(j) + i);
                if constexpr (Changes) {
                    entry = change.scale * entry + right[j] * left;
                    store(a.column(j) + i, entry);
                }
                sums[j] += entry * factor;
            }
        }
#pragma GCC unroll 4
        for (Index j = 0; j < Count; ++j) {
            double sum = total(sums[j]);
            double* column = a.column(j);
            for (Index i = whole; i < a.rows; ++i) {
                if constexpr (Changes) {
                    column[i] = change.scale * column[i] + right[j] * change.left[i];
                }
                sum += column[i] * x[i];
            }
            products[j] = sum;
        }
    }

    /// sum += sign A weights for the first `Count` columns.
    template <Index Count>
    [[gnu::always_inline]] static void combine(Columns a, double sign, const double* weights, double* sum) {
        double factors[Count];
        for (Index j = 0; j < Count; ++j) {
            factors[j] = sign * weights[j];
        }
        Pack part;
        Pack entry;
        Index i = 0;
        for (; i + width <= a.rows; i += width) {
            load(part, sum + i);
#pragma GCC unroll 4
            for (Index j = 0; j < Count; ++j) {
                load(entry, a.column(j) + i);
                part += factors[j] * entry;
            }
            store(sum + i, part);
        }
        for (; i < a.rows; ++i) {
            double last = sum[i];
#pragma GCC unroll 4
            for (Index j = 0; j < Count; ++j) {
                last += factors[j] * a.column(j)[i];
            }
            sum[i] = last;
        }
    }

    [[gnu::always_inline]] static void accumulate(Columns a, const double* weights, double* sum) {
        Index j = 0;
        for (; j + group <= a.count; j += group) {
            combine<group>(a.slice(j, group), 1, weights + j, sum);
        }
        for (; j < a.count; ++j) {
            combine<1>(a.slice(j, 1), 1, weights + j, sum);
        }
    }

    [[gnu::always_inline]] static void deflate(Columns a, double* x, double* parts) {
        Index j = 0;
        for (; j + group <= a.count; j += group) {
            multiply<group, false>(a.slice(j, group), {}, x, parts + j);
            combine<group>(a.slice(j, group), -1, parts + j, x);
        }
        for (; j < a.count; ++j) {
            parts[j] = dot(a.rows, a.column(j), x);
            combine<1>(a.slice(j, 1), -1, parts + j, x);
        }
    }

    [[gnu::always_inline]] static void sweep(Columns a, RankOne change, const double* x, double* products,
                                             double* sum) {
        Index j = 0;
        for (; j + group <= a.count; j += group) {
            multiply<group, true>(a.slice(j, group), {change.scale, change.left, change.right + j}, x, products + j);
            combine<group>(a.slice(j, group), 1, products + j, sum);
        }
        for (; j < a.count; ++j) {
            multiply<1, true>(a.slice(j, 1), {change.scale, change.left, change.right + j}, x, products + j);
            combine<1>(a.slice(j, 1), 1, products + j, sum);
        }
    }
};

} // namespace sg::kernels
