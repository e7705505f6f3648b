// Minimising over one block, again and again with other costs.
#pragma once

#include "model.hpp"

#include <subgrad/cpp/host.hpp>

#include <memory>

namespace lagrangian {

/// Of a cost's terms, the share that counts as zero where a variable has no bound to stop it. The best multipliers
/// often make such a cost vanish, and could never be reached without it.
inline constexpr double flat_share = 1e-11;

struct BlockSolution {
    enum Kind : std::uint8_t { point, ray, infeasible, failed };

    Kind kind = point;
    sg::Vector x = {}; ///< the best point found, or a ray along which the cost falls
    double gap = 0;    ///< how far the least cost may be below that of the point
};

class BlockSolver {
public:
    virtual ~BlockSolver() = default;

    /// `size` is that of the largest cost before its terms cancelled. Solvers may run on different threads at once.
    virtual BlockSolution solve(const sg::Vector& costs, double size) = 0;
    /// About how many arithmetic operations that takes.
    [[nodiscard]] virtual double work() const = 0;
};

/// A dynamic programme for one row of whole numbers in integer variables. Null for any other block, or too large a one.
std::unique_ptr<BlockSolver> knapsack_solver(const Model& block);

/// Branch and bound by CBC. After `seconds`, a solve ends as soon as it has a point.
std::unique_ptr<BlockSolver> mip_solver(const Model& block, sg::Host host, double seconds);

} // namespace lagrangian
