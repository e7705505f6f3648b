#include "column_screen.hpp"

#include <algorithm>
#include <numeric>

namespace duals {
namespace {

/// A ceiling lies this many strides above its multiplier.
constexpr double headroom = 2;
/// The ceilings are lowered again after the work of this many passes over the whole matrix.
constexpr std::int64_t passes_per_reset = 4;
/// The share of a cost that the screen leaves for rounding, far more than the lifts between two resets can gather.
constexpr double cost_margin = 1e-6;

} // namespace

ColumnScreen::ColumnScreen(sg::Host host, const Cover& cover)
    : host_(host), strides_(sg::Vector::Zero(cover.rows)), room_(cover.costs.size()) {
    Lists lengths;
    for (std::int32_t j = 0; j < cover.columns.count(); ++j) {
        lengths.entries.push_back(static_cast<std::int32_t>(cover.columns[j].size()));
        lengths.close();
    }
    file_index_ = lengths.transposed(cover.rows + 1).entries;
    columns_.entries.reserve(cover.columns.entries.size());
    for (const std::int32_t j : file_index_) {
        costs_.push_back(cover.costs[j]);
        columns_.entries.insert(columns_.entries.end(), cover.columns[j].begin(), cover.columns[j].end());
        columns_.close();
    }
    rows_ = columns_.transposed(cover.rows);
}

const std::vector<ColumnScreen::Column>& ColumnScreen::tight_columns(sg::In u) {
    const std::int64_t pass = std::ssize(columns_.entries);
    follow(u);
    if (ceilings_.size() == 0 || work_ - work_at_reset_ > passes_per_reset * pass || effort_to_lift(u) > pass / 2) {
        reset_ceilings(u);
    } else {
        lift_ceilings(u);
    }
    price_core(u);
    return tight_;
}

void ColumnScreen::follow(sg::In u) {
    if (previous_.size() != 0) {
        // One wild trial point must not keep the ceilings high for long.
        const double most = std::min(u.maxCoeff(), previous_.maxCoeff());
        strides_ = 0.75 * strides_ + 0.25 * (u - previous_).cwiseAbs().cwiseMin(most).cwiseMax(1e-100);
    }
    previous_ = u;
}

std::int64_t ColumnScreen::effort_to_lift(sg::In u) const {
    std::int64_t effort = 0;
    for (sg::Index i = 0; i < u.size(); ++i) {
        effort += u[i] > ceilings_[i] ? std::ssize(rows_[i]) : 0;
    }
    return effort;
}

void ColumnScreen::lift_ceilings(sg::In u) {
    for (sg::Index i = 0; i < u.size(); ++i) {
        if (u[i] <= ceilings_[i]) {
            continue;
        }
        const double ceiling = u[i] + headroom * strides_[i];
        const double lift = ceiling - std::exchange(ceilings_[i], ceiling);
        for (const std::int32_t j : rows_[i]) {
            if ((room_[j] -= lift) <= 0) {
                admit(j);
            }
        }
        work_ += std::ssize(rows_[i]);
    }
}

void ColumnScreen::reset_ceilings(sg::In u) {
    ceilings_ = u + headroom * strides_;
    const std::int64_t pass = std::ssize(columns_.entries);
    for_ranges(host_, columns_.count(), 1 + pass / columns_.count(), [&](std::int64_t first, std::int64_t last) {
        for (std::int64_t j = first; j < last; ++j) {
            room_[j] = (1 - cost_margin) * costs_[j] - load_of(columns_[j], ceilings_.data());
        }
    });
    core_.clear();
    core_entries_ = 0;
    for (std::int32_t j = 0; j < columns_.count(); ++j) {
        if (room_[j] <= 0) {
            admit(j);
        }
    }
    work_at_reset_ = work_ += pass;
}

void ColumnScreen::admit(std::int32_t column) {
    room_[column] = sg::infinity;
    core_.push_back(column);
    core_entries_ += std::ssize(columns_[column]);
}

void ColumnScreen::price_core(sg::In u) {
    const std::int64_t count = std::ssize(core_);
    loads_.resize(core_.size());
    for_ranges(host_, count, 1 + core_entries_ / (count + 1), [&](std::int64_t first, std::int64_t last) {
        for (std::int64_t k = first; k < last; ++k) {
            loads_[k] = load_of(columns_[core_[k]], u.data());
        }
    });
    work_ += core_entries_ + u.size();

    const double doubt = 1 + epsilon * static_cast<double>(u.size());
    tight_.clear();
    for (std::int64_t k = 0; k < count; ++k) {
        if (const std::int32_t j = core_[k]; doubt * loads_[k] > costs_[j]) {
            tight_.push_back({j, columns_[j], costs_[j], loads_[k]});
        }
    }
    // Only the columns that a lift brought in are out of order.
    const auto before = [](const Column& a, const Column& b) { return a.index < b.index; };
    const auto late = std::is_sorted_until(tight_.begin(), tight_.end(), before);
    std::sort(late, tight_.end(), before);
    std::inplace_merge(tight_.begin(), late, tight_.end(), before);
    for (Column& column : tight_) {
        column.index = file_index_[column.index];
    }
}

} // namespace duals
