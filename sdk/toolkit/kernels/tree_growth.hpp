// The inner loop of Prim's method on a full table of distances.
#pragma once

#include <array>
#include <cstddef>
#include <cstring>
#include <limits>

namespace sg::kernels {

/// An edge weighs its distance plus the penalties of its ends. NaN marks an entry that takes no part, and stays.
struct TreeGrowth {
    /// Entry j belongs to lane j % lanes.
    static constexpr std::ptrdiff_t lanes = 32;

    std::ptrdiff_t count = 0; ///< of each array, and a multiple of `lanes`
    const double* penalties = nullptr;
    double* keys = nullptr;   ///< outside the tree: the lightest edge into it
    double* levels = nullptr; ///< inside: the heaviest edge that has joined since
    std::array<double, lanes> least_keys = {};
    std::array<double, lanes> least_slacks = {}; ///< of the newest node's edges: weight less level
};

/// See Path::grow_tree. It only adds and compares, so every pack gives the same bits.
template <class Pack>
[[gnu::always_inline]] inline void grow_tree_by(TreeGrowth& growth, const double* distances, double penalty,
                                                double joining_weight) {
    constexpr std::ptrdiff_t width = sizeof(Pack) / sizeof(double);
    constexpr std::ptrdiff_t packs = TreeGrowth::lanes / width;
    const TreeGrowth arrays{growth.count, growth.penalties, growth.keys, growth.levels};
    const Pack joined = Pack{} + joining_weight;
    Pack least_keys[packs];
    Pack least_slacks[packs];
    for (std::ptrdiff_t p = 0; p < packs; ++p) {
        least_keys[p] = least_slacks[p] = Pack{} + std::numeric_limits<double>::infinity();
    }
    for (std::ptrdiff_t first = 0; first < arrays.count; first += TreeGrowth::lanes) {
#pragma GCC unroll 8
        for (std::ptrdiff_t p = 0; p < packs; ++p) {
            const std::ptrdiff_t j = first + p * width;
            Pack distance;
            Pack other;
            Pack key;
            Pack level;
            std::memcpy(&distance, distances + j, sizeof(Pack));
            std::memcpy(&other, arrays.penalties + j, sizeof(Pack));
            std::memcpy(&key, arrays.keys + j, sizeof(Pack));
            std::memcpy(&level, arrays.levels + j, sizeof(Pack));
            const Pack weight = distance + (penalty + other);
            key = weight < key ? weight : key;
            level = level < joined ? joined : level;
            const Pack slack = weight - level;
            least_keys[p] = key < least_keys[p] ? key : least_keys[p];
            least_slacks[p] = slack < least_slacks[p] ? slack : least_slacks[p];
            std::memcpy(arrays.keys + j, &key, sizeof(Pack));
            std::memcpy(arrays.levels + j, &level, sizeof(Pack));
        }
    }
    std::memcpy(growth.least_keys.data(), least_keys, sizeof(least_keys));
    std::memcpy(growth.least_slacks.data(), least_slacks, sizeof(least_slacks));
}

} // namespace sg::kernels
