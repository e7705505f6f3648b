#include "block_solver.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lagrangian {
namespace {

/// Beyond a table of this size, branch and bound tends to be faster.
constexpr double most_cells = 2e7;
/// Sums of products up to this size are exact.
constexpr double largest_exact = 1e15;

/// Each variable starts at the bound where it weighs least. An item moves one variable by some units from there, and
/// the items of a variable have 1, 2, 4, ... units, so that any number of units is a choice among them.
class Knapsack final : public BlockSolver {
public:
    /// With an `orientation` of -1 the row is negated. Gives false where the block does not fit this form.
    bool prepare(const Model& block, double orientation) {
        const Row& row = block.rows.front();
        lightest_.resize(std::ssize(block.columns));
        double least_weight = 0;
        std::int64_t unit = 0;
        for (sg::Index j = 0; const Column& column : block.columns) {
            const double weight = column.entries.size() == 1 ? orientation * column.entries.front().value : 0;
            const double start = weight > 0 ? column.lower : column.upper;
            if (!column.is_integer || weight == 0 || weight != std::round(weight) ||
                !(std::abs(weight) * (1 + std::abs(start)) + std::abs(least_weight) < largest_exact)) {
                return false;
            }
            lightest_[j++] = start;
            least_weight += weight * start;
            unit = std::gcd(unit, static_cast<std::int64_t>(weight));
        }
        // A side that was computed before it was written may just miss the whole number that it stands for.
        constexpr double side_slack = 1e-9;
        const auto in_units = [&](double side) {
            return (orientation * side - least_weight) / static_cast<double>(unit);
        };
        const double most = std::floor(in_units(orientation > 0 ? row.upper : row.lower) + side_slack);
        const double least = std::ceil(in_units(orientation > 0 ? row.lower : row.upper) - side_slack);
        if (!(most < most_cells)) {
            return false;
        }
        capacity_ = static_cast<sg::Index>(std::max(most, -1.0));
        demand_ = static_cast<sg::Index>(std::max(least, 0.0));
        for (sg::Index j = 0; const Column& column : block.columns) {
            add_items(j++, orientation * column.entries.front().value / static_cast<double>(unit),
                      column.upper - column.lower);
        }
        return work() <= most_cells;
    }

    BlockSolution solve(const BlockCosts& given) override {
        const sg::Vector& costs = given.values;
        if (demand_ > capacity_) {
            return {BlockSolution::infeasible};
        }
        std::vector<Item> useful;
        std::ranges::copy_if(items_, std::back_inserter(useful),
                             [&](const Item& item) { return demand_ > 0 || item.change * costs[item.column] < 0; });

        // least[w] is the least cost of the items so far that weigh exactly w.
        const sg::Index width = capacity_ + 1;
        sg::Vector least = sg::Vector::Constant(width, sg::infinity);
        least[0] = 0;
        std::vector<char> is_taken(useful.size() * static_cast<std::size_t>(width));
        for (sg::Index k = 0; k < std::ssize(useful); ++k) {
            const double cost = useful[k].change * costs[useful[k].column];
            for (sg::Index w = capacity_; w >= useful[k].weight; --w) {
                const double with_item = least[w - useful[k].weight] + cost;
                is_taken[k * width + w] = with_item < least[w] ? 1 : 0;
                least[w] = std::min(least[w], with_item);
            }
        }

        sg::Index weight = std::min_element(least.begin() + demand_, least.end()) - least.begin();
        BlockSolution solution{least[weight] < sg::infinity ? BlockSolution::point : BlockSolution::infeasible,
                               lightest_};
        for (sg::Index k = std::ssize(useful) - 1; k >= 0; --k) {
            if (is_taken[k * width + weight] != 0) {
                solution.x[useful[k].column] += useful[k].change;
                weight -= useful[k].weight;
            }
        }
        return solution;
    }

    [[nodiscard]] double work() const override {
        return static_cast<double>(items_.size()) * static_cast<double>(capacity_ + 1);
    }

private:
    struct Item {
        sg::Index column;
        double change;
        sg::Index weight;
    };

    void add_items(sg::Index column, double weight, double range) {
        const auto each = static_cast<sg::Index>(std::abs(weight));
        const sg::Index fitting = capacity_ / each;
        auto left = static_cast<sg::Index>(std::min(range, static_cast<double>(fitting)));
        for (sg::Index units = 1; left > 0; units *= 2) {
            const sg::Index taken = std::min(units, left);
            items_.push_back({column, std::copysign(static_cast<double>(taken), weight), taken * each});
            left -= taken;
        }
    }

    sg::Vector lightest_;
    std::vector<Item> items_;
    sg::Index demand_ = 0; ///< the chosen items weigh from this to the capacity
    sg::Index capacity_ = 0;
};

} // namespace

std::unique_ptr<BlockSolver> knapsack_solver(const Model& block) {
    for (const double orientation : {1.0, -1.0}) {
        if (auto solver = std::make_unique<Knapsack>(); block.rows.size() == 1 && solver->prepare(block, orientation)) {
            return solver;
        }
    }
    return nullptr;
}

} // namespace lagrangian
