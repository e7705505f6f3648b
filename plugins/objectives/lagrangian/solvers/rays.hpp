// The directions in which a block has no end.
#pragma once

#include "model.hpp"

#include <ClpSimplex.hpp>

#include <optional>

namespace lagrangian {

/// Costs are scaled as for CLP, and no entry of a ray is larger than 1 in size.
class Rays {
public:
    explicit Rays(const Model& block) : block_(block) {}

    /// The ray along which the cost falls fastest. It is zero where the cost falls along none.
    sg::Vector steepest(const sg::Vector& costs);
    /// An integer column that can grow without limit at next to no cost, so that branching on it may never end.
    std::optional<int> costless_integer(const sg::Vector& costs);

private:
    const Model& block_;
    std::optional<ClpSimplex> cone_;
};

} // namespace lagrangian
