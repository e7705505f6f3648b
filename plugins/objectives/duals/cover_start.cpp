#include "cover_start.hpp"

#include <algorithm>

namespace duals {
namespace {

sg::Vector least_cost_shares(const Cover& cover) {
    sg::Vector shares = sg::Vector::Constant(cover.rows, sg::infinity);
    for (std::int32_t j = 0; j < cover.columns.count(); ++j) {
        const std::span<const std::int32_t> rows = cover.columns[j];
        const double share = std::max(0.0, cover.costs[j]) / std::max(1.0, static_cast<double>(rows.size()));
        for (const std::int32_t i : rows) {
            shares[i] = std::min(shares[i], share);
        }
    }
    return shares;
}

/// The method of multipliers with one sweep over the columns, in random order, for each update.
class Crash {
    using PricedColumns = std::vector<std::pair<double, std::int32_t>>;

public:
    Crash(const Cover& cover, sg::In start)
        : cover_(cover), penalty_(penalty_for(cover, start)), amounts_(cover.costs.size()), multipliers_(start),
          prices_(start.array() + penalty_) {}

    /// Chooses the columns for the next round: those in use, and the cheapest others at u. Gives the bound at u.
    double choose_columns(sg::In u) {
        double bound = u.sum();
        PricedColumns unused;
        unused.reserve(amounts_.size());
        working_.clear();
        for (std::int32_t j = 0; j < cover_.columns.count(); ++j) {
            const double reduced_cost = cost(j) - load_of(cover_.columns[j], u.data());
            bound += std::min(0.0, reduced_cost);
            if (amounts_[j] > 0) {
                working_.push_back(j);
            } else {
                unused.emplace_back(reduced_cost, j);
            }
        }
        add_cheapest(unused);
        return bound;
    }

    /// Gives the mean of the round's multipliers, which is steadier than the last of them.
    sg::Vector run_round() {
        constexpr int sweeps = 40;
        sg::Vector total = sg::Vector::Zero(cover_.rows);
        for (int sweep = 0; sweep < sweeps; ++sweep) {
            positive_prices_ = prices_.cwiseMax(0.0);
            for (std::size_t k = working_.size(); k > 0; --k) {
                std::swap(working_[k - 1], working_[random_.bits() % k]);
                adjust(working_[k - 1]);
            }
            prices_ += positive_prices_ - multipliers_;
            multipliers_ = positive_prices_;
            total += multipliers_;
        }
        return total / sweeps;
    }

private:
    /// A small share of a typical column's load.
    static double penalty_for(const Cover& cover, sg::In start) {
        return 0.15 * start.mean() * static_cast<double>(cover.columns.entries.size()) / cover.columns.count();
    }

    /// A column that pays is as good as a free one: it is always taken.
    [[nodiscard]] double cost(std::int32_t j) const { return std::max(0.0, cover_.costs[j]); }

    /// Each row has a few places, so that the columns do not all crowd about the rows that are dear just now.
    void add_cheapest(PricedColumns& columns) {
        std::vector<int> places(cover_.rows, std::clamp(cover_.columns.count() / cover_.rows / 20, 1, 4));
        std::sort(columns.begin(), columns.end());
        for (const auto& [reduced_cost, j] : columns) {
            const std::span<const std::int32_t> rows = cover_.columns[j];
            const auto row = std::find_if(rows.begin(), rows.end(), [&](std::int32_t i) { return places[i] > 0; });
            if (row != rows.end()) {
                --places[*row];
                working_.push_back(j);
            }
        }
    }

    void adjust(std::int32_t j) {
        const std::span<const std::int32_t> rows = cover_.columns[j];
        const double excess = load_of(rows, positive_prices_.data()) - cost(j);
        const double change = std::max(-amounts_[j], excess / static_cast<double>(rows.size()));
        if (change != 0) {
            amounts_[j] += change;
            for (const std::int32_t i : rows) {
                positive_prices_[i] = std::max(0.0, prices_[i] -= change);
            }
        }
    }

    const Cover& cover_;
    double penalty_;
    std::vector<double> amounts_; ///< of each column, times the penalty
    sg::Vector multipliers_;
    sg::Vector prices_; ///< a row's multiplier, plus the penalty times its shortfall
    sg::Vector positive_prices_;
    std::vector<std::int32_t> working_;
    sg::Random random_;
};

} // namespace

sg::Vector cover_start(const Cover& cover, std::int64_t rounds) {
    sg::Vector best = least_cost_shares(cover);
    Crash crash(cover, best);
    double best_bound = crash.choose_columns(best);
    double last_bound = -sg::infinity;
    for (std::int64_t round = 0; round < rounds; ++round) {
        const sg::Vector u = crash.run_round();
        const double bound = crash.choose_columns(u);
        if (bound > best_bound) {
            best_bound = bound;
            best = u;
        }
        if (constexpr double settled = 1e-6; std::abs(bound - std::exchange(last_bound, bound)) <= settled * bound) {
            break;
        }
    }
    return best;
}

} // namespace duals
