#include "block_solvers.hpp"

#include <subgrad/toolkit/text/words.hpp>

namespace lagrangian {
namespace {

/// Less work than this is done sooner on one thread.
constexpr double least_parallel_work = 2e5;

void require_point_or_ray(const BlockSolution& solution, const Block& block) {
    if (solution.kind == BlockSolution::infeasible) {
        throw sg::InvalidInput("the model is infeasible: ", name_of(block), " has no solution");
    }
    if (solution.kind == BlockSolution::endless) {
        throw sg::Error(SG_FAILED,
                        sg::concat("CBC's search of ", name_of(block), " does not end, because the integer variable ",
                                   sg::text::quote(block.model.columns[solution.column].name),
                                   " can grow at no cost; give it bounds, or try block-time-limit=SECONDS"));
    }
    if (solution.kind == BlockSolution::failed) {
        throw sg::Error(SG_FAILED, sg::concat("CBC could not solve ", name_of(block), "; is it badly scaled?"));
    }
}

} // namespace

void BlockSolvers::add(const Block& block) {
    std::unique_ptr<BlockSolver> knapsack = knapsack_solver(block.model);
    blocks_.push_back(&block);
    solvers_.push_back(knapsack ? std::move(knapsack) : mip_solver(block.model, host_, seconds_));
    work_ += solvers_.back()->work();
}

std::vector<BlockSolution> BlockSolvers::solve(const std::vector<BlockCosts>& costs) {
    std::map<Task, BlockSolution> tasks;
    std::vector<BlockSolution*> places;
    std::vector<std::size_t> unsolved;
    for (std::size_t k = 0; k < blocks_.size(); ++k) {
        const sg::Vector& values = costs[k].values;
        const auto [task, is_new] = tasks.try_emplace({blocks_[k]->feasible_set, {values.begin(), values.end()}});
        places.push_back(&task->second);
        if (const auto earlier = latest_.find(task->first); earlier != latest_.end()) {
            task->second = earlier->second;
        } else if (is_new) {
            unsolved.push_back(k);
        }
    }

    const auto solve_one = [&](std::int64_t i) {
        const std::size_t k = unsolved[i];
        *places[k] = solvers_[k]->solve(costs[k]);
    };
    if (work_ >= least_parallel_work) {
        host_.parallel_for(std::ssize(unsolved), solve_one);
    } else {
        for (std::int64_t i = 0; i < std::ssize(unsolved); ++i) {
            solve_one(i);
        }
    }

    std::vector<BlockSolution> solutions;
    for (std::size_t k = 0; k < blocks_.size(); ++k) {
        require_point_or_ray(solutions.emplace_back(*places[k]), *blocks_[k]);
    }
    latest_ = std::move(tasks);
    return solutions;
}

} // namespace lagrangian
