#include "block_solver.hpp"
#include "linear.hpp"
#include "rays.hpp"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <OsiClpSolverInterface.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <deque>
#include <optional>

namespace lagrangian {
namespace {

constexpr double integer_tolerance = 1e-9;
/// In scaled costs, by how much a point must beat the best one for CBC to look for it.
constexpr double least_improvement = 1e-8;
constexpr std::size_t most_points_kept = 32;
/// A search that may be endless is given up at this size, which takes a small block a few seconds at most.
constexpr int most_nodes_if_endless = 10'000;
constexpr int most_depth_if_endless = 500;

struct SearchLimits {
    double seconds = sg::infinity;
    bool has_point = false; ///< from an earlier solve
    bool may_be_endless = false;
};

/// Ends a search between two nodes: when the run is interrupted, once its time is up and there is a point, or where
/// no time limit would end one that seems endless.
class SearchWatch : public CbcEventHandler {
public:
    SearchWatch(sg::Host host, SearchLimits limits) : host_(host), limits_(limits) {}

    using CbcEventHandler::event;
    CbcAction event(CbcEvent event) override {
        const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
        const bool has_time_limit =
            std::isfinite(limits_.seconds) && (limits_.has_point || model_->bestSolution() != nullptr);
        const bool is_large =
            model_->getNodeCount() > most_nodes_if_endless || model_->currentDepth() > most_depth_if_endless;
        const bool is_over = has_time_limit ? elapsed.count() > limits_.seconds : limits_.may_be_endless && is_large;
        return event == node && (is_over || host_.raw()->should_stop(host_.raw()) != 0) ? stop : noAction;
    }
    [[nodiscard]] CbcEventHandler* clone() const override { return new SearchWatch(*this); }

private:
    sg::Host host_;
    SearchLimits limits_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

class Mip final : public BlockSolver {
public:
    Mip(const Model& block, sg::Host host, double seconds)
        : block_(block), host_(host), seconds_(seconds), rays_(block) {
        load(block, *lp_.getModelPtr());
        lp_.messageHandler()->setLogLevel(0);
        // CLP would otherwise put its own handler on SIGINT, through a variable that all threads share.
        constexpr int interrupt_handling = 2;
        ClpSolve options;
        options.setSpecialOption(interrupt_handling, 1);
        lp_.setSolveOptions(options);
        for (int j = 0; j < std::ssize(block.columns); ++j) {
            if (block.columns[j].is_integer) {
                lp_.setInteger(j);
                integers_.push_back(j);
            }
        }
    }

    BlockSolution solve(const BlockCosts& given) override {
        const double scale = cost_scale(given.size);
        const sg::Vector costs = scale * given.values;
        try {
            sg::Vector ray = rays_.steepest(costs);
            const double fall = -costs.dot(ray);
            if (fall > scale * given.flat) {
                return {BlockSolution::ray, std::move(ray)};
            }
            // CLP must take a level ray for level too. It measures the fall by one column, which may move little.
            constexpr double margin = 10;
            lp_.setDblParam(OsiDualTolerance, std::max(dual_tolerance, margin * fall));
            lp_.setObjective(costs.data());
            lp_.resolve();
            if (lp_.isProvenDualInfeasible() && fall > 0) {
                return {BlockSolution::ray, std::move(ray)};
            }
            BlockSolution solution = from_relaxation(costs);
            solution.gap /= scale;
            return solution;
        } catch (const CoinError&) {
            return {BlockSolution::failed};
        }
    }

    [[nodiscard]] double work() const override {
        // Setting a solver up costs as much as the few pivots of a small block.
        constexpr double set_up = 1e6;
        return set_up + lp_.getNumElements() * static_cast<double>(lp_.getNumRows() + lp_.getNumCols());
    }

private:
    BlockSolution from_relaxation(const sg::Vector& costs) {
        if (!lp_.isProvenOptimal()) {
            const bool is_infeasible = lp_.isProvenPrimalInfeasible() && points_.empty();
            return {is_infeasible ? BlockSolution::infeasible : BlockSolution::failed};
        }
        const double* const relaxed = lp_.getColSolution();
        const auto is_whole = [&](int j) { return std::abs(relaxed[j] - std::round(relaxed[j])) <= integer_tolerance; };
        if (std::ranges::all_of(integers_, is_whole)) {
            return {BlockSolution::point, keep(relaxed)};
        }
        return branch(costs);
    }

    /// The best of the earlier points cuts off much of the search, since the costs change little between solves.
    BlockSolution branch(const sg::Vector& costs) {
        const auto known = std::ranges::min_element(points_, {}, [&](const sg::Vector& x) { return costs.dot(x); });
        CbcModel search(lp_);
        search.setLogLevel(0);
        search.setIntegerTolerance(integer_tolerance);
        search.setCutoffIncrement(least_improvement);
        search.setAllowableGap(0);
        if (known != points_.end()) {
            search.setCutoff(costs.dot(*known) - least_improvement);
        }
        const std::optional<int> costless = rays_.costless_integer(costs);
        speed_up(search, std::isinf(seconds_) && !costless);
        const SearchWatch watch(host_, {seconds_, known != points_.end(), costless.has_value()});
        search.passInEventHandler(&watch);
        search.branchAndBound();
        host_.check_stop();

        const bool is_complete = search.status() == 0;
        const bool has_point = search.bestSolution() != nullptr || known != points_.end();
        if (!is_complete && costless && (std::isinf(seconds_) || !has_point)) {
            return {.kind = BlockSolution::endless, .column = *costless};
        }
        if (search.isAbandoned() || !has_point) {
            return {is_complete ? BlockSolution::infeasible : BlockSolution::failed};
        }
        sg::Vector x = search.bestSolution() != nullptr ? keep(search.bestSolution()) : *known;
        const double bound = std::max(lp_.getObjValue(), search.getBestPossibleObjValue());
        const double gap = is_complete ? 0 : std::max(costs.dot(x) - bound, 0.0);
        return {BlockSolution::point, std::move(x), gap};
    }

    /// In a small block, setting CLP up takes longer than the few pivots of a node.
    static void speed_up(CbcModel& search, bool runs_to_its_end) {
        constexpr int keep_factorisation = 3;
        auto& solver = dynamic_cast<OsiClpSolverInterface&>(*search.solver());
        solver.setupForRepeatedUse(keep_factorisation, 0);
        // From this depth on CLP searches a subtree by itself, where no limit can reach it.
        constexpr int depth = 6;
        constexpr int most_rows_and_columns = 500;
        if (runs_to_its_end && solver.getNumRows() + solver.getNumCols() < most_rows_and_columns) {
            search.setFastNodeDepth(-depth);
        }
    }

    sg::Vector keep(const double* solution) {
        sg::Vector x = sg::ConstMap(solution, std::ssize(block_.columns));
        for (const int j : integers_) {
            x[j] = std::round(x[j]);
        }
        if (std::ranges::find(points_, x) == points_.end()) {
            points_.push_front(x);
            points_.resize(std::min(points_.size(), most_points_kept));
        }
        return x;
    }

    const Model& block_;
    sg::Host host_;
    double seconds_;
    Rays rays_;
    OsiClpSolverInterface lp_;
    std::vector<int> integers_;
    std::deque<sg::Vector> points_;
};

} // namespace

std::unique_ptr<BlockSolver> mip_solver(const Model& block, sg::Host host, double seconds) {
    return std::make_unique<Mip>(block, host, seconds);
}

} // namespace lagrangian
