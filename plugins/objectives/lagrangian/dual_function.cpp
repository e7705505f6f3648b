#include "dual_function.hpp"

#include <subgrad/toolkit/text/words.hpp>

#include <algorithm>
#include <cmath>

namespace lagrangian {
namespace {

/// More parts than this would cost a method more than they tell it.
constexpr sg::Index most_lone_groups = 256;
/// Of a cost's terms, the share that counts as zero where a variable has no bound to stop it. The best multipliers
/// often make such a cost vanish, and could never be reached without it.
constexpr double flat_share = 1e-11;
/// However large the multipliers are, no more than this share of the model's largest cost counts as zero.
constexpr double most_flat_share = 1e-8;

/// The directions, of -1 and 1, in which a column has no bound.
std::vector<double> open_directions(const Column& column) {
    std::vector<double> directions;
    for (const double bound : {column.lower, column.upper}) {
        if (std::isinf(bound)) {
            directions.push_back(std::copysign(1.0, bound));
        }
    }
    return directions;
}

} // namespace

DualFunction::DualFunction(const Model& model, const Decomposition& decomposition, Share share, sg::Host host,
                           double seconds)
    : model_(model), decomposition_(decomposition), has_rest_(share.index == 0), solvers_(host, seconds),
      most_flat_(most_flat_share * largest_cost(model)),
      multipliers_(sg::Vector::Zero(std::ssize(decomposition.relaxed_rows))), sums_(multipliers_) {
    for (std::size_t k = share.index; k < decomposition.blocks.size(); k += share.count) {
        solvers_.add(*blocks_.emplace_back(&decomposition.blocks[k]));
    }
    parts_.work = solvers_.work();
    const Block& lone = decomposition.lone_columns;
    for (sg::Index j = 0; has_rest_ && j < std::ssize(lone.coupling); ++j) {
        lone_groups_ = std::min(j + 1, most_lone_groups);
        parts_.work += static_cast<double>(lone.coupling[j].size());
        for (const double direction : open_directions(lone.model.columns[j])) {
            parts_.restrictions.push_back(restriction_by(lone, {{j}, {direction}}));
        }
    }
    parts_.latest.resize(blocks_.size() + static_cast<std::size_t>(lone_groups_) + 1);
}

void DualFunction::require_feasible_blocks() {
    std::vector<BlockCosts> none;
    none.reserve(blocks_.size());
    for (const Block* block : blocks_) {
        none.push_back({sg::Vector::Zero(std::ssize(block->coupling))});
    }
    solvers_.solve(none);
}

DualFunction::Prices DualFunction::prices_of(const Block& block) const {
    Prices prices{sg::Vector(block.coupling.size()), sg::Vector(block.coupling.size())};
    for (sg::Index j = 0; j < prices.costs.size(); ++j) {
        prices.costs[j] = block.model.columns[j].cost;
        prices.sizes[j] = std::abs(prices.costs[j]);
        for (const auto& [row, value] : block.coupling[j]) {
            prices.costs[j] -= value * multipliers_[row];
            prices.sizes[j] += std::abs(value * multipliers_[row]);
        }
    }
    if (!prices.sizes.allFinite()) {
        throw sg::Error(SG_UNDEFINED, "the multipliers are too large to compute with");
    }
    return prices;
}

double DualFunction::flat_cost(double size) const {
    return std::min(flat_share * size, most_flat_);
}

/// Adds to the subgradient and the primal, for every copy of the block.
void DualFunction::add_column(sg::Part& part, const Block& block, sg::Index j, double amount) const {
    for (const auto& [row, value] : block.coupling[j]) {
        part.subgradient.add(row, -value * amount * static_cast<double>(block.copies.size()));
    }
    for (const std::vector<int>& columns : block.copies) {
        part.primal.add(columns[j], amount);
    }
}

void DualFunction::merge_repeats(sg::Entries& entries) {
    entries.add_to(sums_);
    for (const std::int64_t index : std::exchange(entries, {}).indices) {
        entries.add(index, std::exchange(sums_[index], 0));
    }
}

/// The cost must not fall along the ray r: sense (A r)'u - c'r <= 0.
sg::Part DualFunction::restriction_by(const Block& block, const sg::Entries& ray) {
    sg::Part restriction;
    for (std::size_t k = 0; k < ray.indices.size(); ++k) {
        add_column(restriction, block, ray.indices[k], ray.values[k]);
        restriction.value -=
            block.model.columns[ray.indices[k]].cost * ray.values[k] * static_cast<double>(block.copies.size());
    }
    merge_repeats(restriction.subgradient);
    for (double& value : restriction.subgradient.values) {
        value *= -model_.sense;
    }
    return restriction;
}

void DualFunction::evaluate_blocks() {
    std::vector<Prices> prices;
    std::vector<BlockCosts> costs;
    for (const Block* block : blocks_) {
        const double size = prices.emplace_back(prices_of(*block)).sizes.maxCoeff();
        costs.push_back({prices.back().costs, size, flat_cost(size)});
    }
    const std::vector<BlockSolution> solutions = solvers_.solve(costs);
    const Block* unbounded = nullptr;
    for (std::size_t k = 0; k < blocks_.size(); ++k) {
        const Block& block = *blocks_[k];
        const sg::Vector& x = solutions[k].x;
        if (solutions[k].kind == BlockSolution::ray) {
            parts_.restrictions.push_back(restriction_by(block, sg::Entries::nonzeros_of(x)));
            unbounded = &block;
            continue;
        }
        const auto copies = static_cast<double>(block.copies.size());
        sg::Part& part = parts_.latest[k];
        part.value = copies * (prices[k].costs.dot(x) - solutions[k].gap);
        part.epsilon = copies * solutions[k].gap;
        term_sizes_ += copies * prices[k].sizes.dot(x.cwiseAbs());
        for (sg::Index j = 0; j < x.size(); ++j) {
            if (x[j] != 0) {
                add_column(part, block, j, x[j]);
            }
        }
    }
    if (unbounded != nullptr) {
        throw sg::Error(SG_UNDEFINED, name_of(*unbounded) + " is unbounded at these multipliers");
    }
}

void DualFunction::evaluate_lone_columns() {
    const Block& lone = decomposition_.lone_columns;
    const auto [costs, sizes] = prices_of(lone);
    const double largest_multiplier = multipliers_.lpNorm<Eigen::Infinity>();
    for (sg::Index j = 0; j < costs.size(); ++j) {
        const Column& column = lone.model.columns[j];
        double amount = costs[j] < 0 ? column.upper : column.lower;
        if (std::isinf(amount)) {
            // A multiplier that should be zero holds the rounding of the others.
            double size = std::abs(column.cost);
            for (const Entry& entry : lone.coupling[j]) {
                size += std::abs(entry.value) * largest_multiplier;
            }
            if (std::abs(costs[j]) > flat_cost(size)) {
                throw sg::Error(SG_UNDEFINED, sg::concat("variable ", sg::text::quote(column.name),
                                                         " is unbounded at these multipliers"));
            }
            amount = std::clamp(0.0, column.lower, column.upper);
        }
        sg::Part& part = parts_.latest[blocks_.size() + static_cast<std::size_t>(j % lone_groups_)];
        part.value += costs[j] * amount;
        term_sizes_ += sizes[j] * std::abs(amount);
        add_column(part, lone, j, amount);
    }
}

void DualFunction::evaluate_sides() {
    sg::Part& part = parts_.latest.back();
    part.value = model_.constant;
    for (sg::Index i = 0; i < multipliers_.size(); ++i) {
        const Row& row = decomposition_.relaxed_rows[i];
        const bool takes_lower = multipliers_[i] > 0 || (multipliers_[i] == 0 && std::isfinite(row.lower));
        const double side = takes_lower ? row.lower : row.upper;
        if (std::isfinite(side)) {
            part.value += multipliers_[i] * side;
            part.subgradient.add(i, side);
            term_sizes_ += std::abs(multipliers_[i] * side);
        } else if (multipliers_[i] != 0) {
            throw sg::Error(SG_UNDEFINED,
                            sg::concat("the multiplier of row ", sg::text::quote(row.name), " has the wrong sign"));
        }
    }
}

double DualFunction::evaluate(sg::In multipliers) {
    multipliers_ = model_.sense * multipliers;
    term_sizes_ = 0;
    std::ranges::fill(parts_.latest, sg::Part());
    if (has_rest_) {
        evaluate_sides();
        evaluate_lone_columns();
    }
    evaluate_blocks();

    double value = 0;
    for (sg::Part& part : parts_.latest) {
        merge_repeats(part.subgradient);
        value += part.value;
        part.value *= model_.sense;
    }
    // Where the terms cancel so far that rounding could lift the bound by more than this share, that is taken off.
    constexpr double harmless = 1e-12;
    const double rounding = 2 * std::numeric_limits<double>::epsilon() * term_sizes_;
    const double doubt = std::max(rounding - harmless * std::abs(value), 0.0);
    parts_.latest.back().value -= model_.sense * doubt;
    parts_.latest.back().epsilon = doubt;
    return model_.sense * (value - doubt);
}

std::pair<sg::Vector, sg::Vector> multiplier_bounds(const Decomposition& decomposition, double sense) {
    sg::Vector lower(decomposition.relaxed_rows.size());
    sg::Vector upper(lower.size());
    for (sg::Index i = 0; i < lower.size(); ++i) {
        lower[i] = std::isinf(decomposition.relaxed_rows[i].upper) ? 0 : -sg::infinity;
        upper[i] = std::isinf(decomposition.relaxed_rows[i].lower) ? 0 : sg::infinity;
    }
    const Block& lone = decomposition.lone_columns;
    for (std::size_t j = 0; j < lone.coupling.size(); ++j) {
        if (lone.coupling[j].size() != 1) {
            continue;
        }
        const auto [row, value] = lone.coupling[j].front();
        const double flat = lone.model.columns[j].cost / value;
        for (const double direction : open_directions(lone.model.columns[j])) {
            // The LP relaxation is bounded, so only rounding could make the bounds cross.
            (direction * value > 0 ? upper : lower)[row] = std::clamp(flat, lower[row], upper[row]);
        }
    }
    return sense > 0 ? std::pair(lower, upper) : std::pair<sg::Vector, sg::Vector>(-upper, -lower);
}

} // namespace lagrangian
