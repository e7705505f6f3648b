#include "hidden_direction.hpp"

#include "../linear/orthogonal_basis.hpp"

#include <bit>

namespace sg::solvers {
namespace {

/// Rows from which long columns are recognised.
constexpr Index sampled_rows = 256;
/// Between these, a whole number has so many digits that a change of 1 comes near its rounding, and is no fill value.
constexpr double least_long_number = 1e13;
constexpr double largest_long_number = 9e18;
/// A whole number with more zeros at its binary end is a short one in other units.
constexpr int most_trailing_zeros = 12;
/// Two entries that differ by less than this share, but by more than rounding, differ only in their last digits.
constexpr double last_digits_share = 1e-12;
/// A direction is hidden where it keeps less than this share of the columns, which is a few hundred roundings.
constexpr double hidden_share = 1e-13;
/// A slope below this share of the largest is a solver's noise.
constexpr double idle_slope = 1e-9;
/// Multiplications in finding a rank. Beyond this, only one long column with no close entries is trusted.
constexpr double most_rank_work = 5e9;

bool is_long_number(double entry) {
    const double size = std::abs(entry);
    return size >= least_long_number && size <= largest_long_number && size == std::floor(size) &&
           std::countr_zero(static_cast<std::uint64_t>(size)) <= most_trailing_zeros;
}

} // namespace

LongColumns::LongColumns(const LentMatrix& matrix, const Summands& summands) {
    Vector last = Vector::Zero(matrix.columns());
    for (Index i = 0; i < matrix.rows(); i += 1 + matrix.rows() / sampled_rows) {
        matrix.for_each_entry(i, [&](Index j, double entry) {
            const double change = entry != 0 ? std::abs(std::exchange(last[j], entry) / entry - 1) : 0;
            const bool is_close = change > 2 * epsilon && change < last_digits_share;
            if ((is_close || is_long_number(entry)) && summands.variables[j].curvature == 0) {
                has_close_entries_ = has_close_entries_ || is_close;
                variables_.push_back(j);
            }
        });
    }
    std::ranges::sort(variables_);
    variables_.erase(std::unique(variables_.begin(), variables_.end()), variables_.end());
}

bool LongColumns::hide_direction(const LentMatrix& matrix, const Summands& summands, In y) const {
    if (variables_.empty() || matrix.columns() == 1 || y.isZero(0)) {
        return false;
    }
    if (static_cast<double>(matrix.rows()) * std::pow(static_cast<double>(matrix.columns()), 2) > most_rank_work) {
        return has_close_entries_ || variables_.size() > 1;
    }
    const double idle = idle_slope * y.lpNorm<Eigen::Infinity>();
    DenseRows all = DenseRows::Zero(matrix.rows(), matrix.columns());
    Index used_rows = 0;
    for (Index i = 0; i < matrix.rows(); ++i) {
        Index entries = 0;
        matrix.for_each_entry(i, [&](Index j, double entry) {
            all(i, j) = entry;
            ++entries;
        });
        // A bound or a penalty does not tell the directions of the data apart.
        const bool is_absorbed =
            i < std::ssize(summands.rows) && summands.rows[i].slopes.lower == summands.rows[i].slopes.upper;
        const bool is_used = entries > 1 && (is_absorbed || std::abs(y[i]) > idle);
        all.row(i) *= is_used ? 1 : 0;
        used_rows += is_used ? 1 : 0;
    }
    DenseRows others = all;
    others(Eigen::all, variables_).setZero();
    const Index rank = rank_of(std::move(all), hidden_share);
    return rank < used_rows && rank < rank_of(std::move(others), hidden_share) + std::ssize(variables_);
}

} // namespace sg::solvers
