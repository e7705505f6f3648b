// Solves all the blocks of an evaluation.
#pragma once

#include "block_solver.hpp"
#include "structure/decomposition.hpp"

#include <map>

namespace lagrangian {

/// Few multipliers are in any one block, and many are zero. So a block often has the costs that it had last time, or
/// those of another with the same feasible set, and is then not solved again.
class BlockSolvers {
public:
    /// `seconds` is the time limit of each solve.
    BlockSolvers(sg::Host host, double seconds) : host_(host), seconds_(seconds) {}

    /// The block must outlive this.
    void add(const Block& block);
    /// Gives a point or a ray for each block, in the order of `add`. Throws where a block has neither.
    std::vector<BlockSolution> solve(const std::vector<BlockCosts>& costs);
    /// About how many arithmetic operations that takes.
    [[nodiscard]] double work() const { return work_; }

private:
    using Task = std::pair<std::size_t, std::vector<double>>; ///< a feasible set and costs

    sg::Host host_;
    double seconds_;
    double work_ = 0;
    std::vector<const Block*> blocks_;
    std::vector<std::unique_ptr<BlockSolver>> solvers_;
    std::map<Task, BlockSolution> latest_;
};

} // namespace lagrangian
