#pragma once

#include "design.hpp"

namespace fits {

/// The sizes of the data, from one pass. All means are weighted, and none takes a square that could overflow.
struct Survey {
    explicit Survey(const Design& design);

    /// The size of a residual before anything is fitted; positive.
    [[nodiscard]] double typical_residual() const {
        return response_spread > 0 ? response_spread : response_magnitude > 0 ? response_magnitude : 1;
    }

    double total_weight = 0;
    double largest_weight = 0;
    sg::Vector mean;      ///< of each feature; exact for a constant one
    sg::Vector spread;    ///< its mean distance from its first entry
    sg::Vector magnitude; ///< at least the mean of its absolute values
    double response_spread = 0;
    double response_magnitude = 0;
    double total_length = 0;   ///< of the weighted rows of A
    double largest_length = 0; ///< likewise; both may be infinite

private:
    /// All but the sums over each feature. `squares` is the sum of the features' squares.
    void add_row(const Design& design, sg::Index i, double squares);
    /// Gives the first row that is in no tile.
    sg::Index add_tiles(const Design& design, const sg::Vector& origin);
};

} // namespace fits
