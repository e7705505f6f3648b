#include "block_solver.hpp"
#include "linear.hpp"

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

/// Ends a search between two nodes: when the run is interrupted, or once its time is up and there is a point.
class SearchWatch : public CbcEventHandler {
public:
    SearchWatch(sg::Host host, double seconds, bool has_point)
        : host_(host), seconds_(seconds), has_point_(has_point) {}

    using CbcEventHandler::event;
    CbcAction event(CbcEvent event) override {
        const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
        const bool may_end = elapsed.count() > seconds_ && (has_point_ || model_->bestSolution() != nullptr);
        return event == node && (may_end || host_.raw()->should_stop(host_.raw()) != 0) ? stop : noAction;
    }
    [[nodiscard]] CbcEventHandler* clone() const override { return new SearchWatch(*this); }

private:
    sg::Host host_;
    double seconds_;
    bool has_point_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// The directions in which the block has no end, cut off at a length of 1 in each variable.
Model recession_cone(Model block) {
    for (Row& row : block.rows) {
        row.lower = std::isinf(row.lower) ? row.lower : 0;
        row.upper = std::isinf(row.upper) ? row.upper : 0;
    }
    for (Column& column : block.columns) {
        column.lower = std::isinf(column.lower) ? -1 : 0;
        column.upper = std::isinf(column.upper) ? 1 : 0;
    }
    return block;
}

class Mip final : public BlockSolver {
public:
    Mip(const Model& block, sg::Host host, double seconds) : block_(block), host_(host), seconds_(seconds) {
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

    BlockSolution solve(const sg::Vector& costs, double size) override {
        const double scale = cost_scale(size);
        try {
            if (std::optional<sg::Vector> ray = falling_ray(scale * costs, flat_share * scale * size)) {
                return {BlockSolution::ray, std::move(*ray)};
            }
            BlockSolution solution = minimise(scale * costs);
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
    std::optional<sg::Vector> falling_ray(const sg::Vector& costs, double flat) {
        bool may_fall = false;
        for (sg::Index j = 0; const Column& column : block_.columns) {
            may_fall = may_fall || (costs[j] != 0 && std::isinf(costs[j] < 0 ? column.upper : column.lower));
            ++j;
        }
        if (!may_fall) {
            return std::nullopt;
        }
        if (!cone_) {
            load(recession_cone(block_), cone_.emplace());
            cone_->setDualTolerance(least_improvement);
        }
        cone_->chgObjCoefficients(costs.data());
        cone_->primal();
        const sg::ConstMap ray(cone_->primalColumnSolution(), costs.size());
        return cone_->isProvenOptimal() && costs.dot(ray) < -flat ? std::optional<sg::Vector>(ray) : std::nullopt;
    }

    BlockSolution minimise(const sg::Vector& costs) {
        lp_.setObjective(costs.data());
        lp_.resolve();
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
        speed_up(search);
        const SearchWatch watch(host_, seconds_, known != points_.end());
        search.passInEventHandler(&watch);
        search.branchAndBound();
        host_.check_stop();

        const bool is_complete = search.status() == 0;
        if (search.isAbandoned() || (search.bestSolution() == nullptr && known == points_.end())) {
            return {is_complete ? BlockSolution::infeasible : BlockSolution::failed};
        }
        sg::Vector x = search.bestSolution() != nullptr ? keep(search.bestSolution()) : *known;
        const double bound = std::max(lp_.getObjValue(), search.getBestPossibleObjValue());
        const double gap = is_complete ? 0 : std::max(costs.dot(x) - bound, 0.0);
        return {BlockSolution::point, std::move(x), gap};
    }

    /// In a small block, setting CLP up takes longer than the few pivots of a node.
    void speed_up(CbcModel& search) const {
        constexpr int keep_factorisation = 3;
        auto& solver = dynamic_cast<OsiClpSolverInterface&>(*search.solver());
        solver.setupForRepeatedUse(keep_factorisation, 0);
        // From this depth on CLP searches a subtree by itself, where no time limit can reach it.
        constexpr int depth = 6;
        constexpr int most_rows_and_columns = 500;
        if (std::isinf(seconds_) && solver.getNumRows() + solver.getNumCols() < most_rows_and_columns) {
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
    OsiClpSolverInterface lp_;
    std::optional<ClpSimplex> cone_;
    std::vector<int> integers_;
    std::deque<sg::Vector> points_;
};

} // namespace

std::unique_ptr<BlockSolver> mip_solver(const Model& block, sg::Host host, double seconds) {
    return std::make_unique<Mip>(block, host, seconds);
}

} // namespace lagrangian
