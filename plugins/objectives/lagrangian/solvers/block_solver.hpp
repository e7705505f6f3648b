// Minimising over one block, again and again with other costs.
#pragma once

#include "model.hpp"

#include <subgrad/cpp/host.hpp>

#include <memory>

namespace lagrangian {

struct BlockCosts {
    sg::Vector values;
    double size = 0; ///< of the largest, before its terms cancelled
    double flat = 0; ///< a ray whose largest entry is 1 may lower the cost by this much and still count as level
};

struct BlockSolution {
    enum Kind : std::uint8_t { point, ray, infeasible, endless, failed };

    Kind kind = point;
    sg::Vector x = {}; ///< the best point found, or a ray along which the cost falls
    double gap = 0;    ///< how far the least cost may be below that of the point
    int column = 0;    ///< where the search is endless, an integer column that makes it so
};

class BlockSolver {
public:
    virtual ~BlockSolver() = default;

    /// Solvers may run on different threads at once.
    virtual BlockSolution solve(const BlockCosts& costs) = 0;
    /// About how many arithmetic operations that takes.
    [[nodiscard]] virtual double work() const = 0;
};

/// A dynamic programme for one row of whole numbers in integer variables. Null for any other block, or too large a one.
std::unique_ptr<BlockSolver> knapsack_solver(const Model& block);

/// Branch and bound by CBC. After `seconds`, a solve ends as soon as it has a point.
std::unique_ptr<BlockSolver> mip_solver(const Model& block, sg::Host host, double seconds);

} // namespace lagrangian
