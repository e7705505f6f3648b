// Symmetric travelling salesman problems in the format of TSPLIB.
#pragma once

#include "metrics.hpp"

#include <subgrad/subgrad.h>

#include <cstdint>
#include <vector>

namespace duals {

/// The place of an edge, with `high` above `low`, in a lower triangle that is stored row by row.
constexpr std::int64_t edge_index(std::int64_t high, std::int64_t low) {
    return high * (high - 1) / 2 + low;
}

struct TourProblem {
    std::int64_t cities = 0;
    std::int64_t first_number = 1;  ///< what the file calls its first city: 1 or 0
    const Metric* metric = nullptr; ///< null where the distances are listed
    std::vector<City> coordinates;
    std::vector<double> listed; ///< by edge_index
    bool has_fixed_edges = false;

    /// Between two different cities, from 0.
    [[nodiscard]] double distance(std::int64_t a, std::int64_t b) const;
    /// At least the magnitude of every distance.
    [[nodiscard]] double distance_bound() const;
};

/// Throws sg::InvalidInput.
TourProblem read_tsplib(const sg_input& input);

} // namespace duals
