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
/// Multiplications in finding a rank. Beyond this, a long column is taken to hide a direction.
constexpr double most_rank_work = 5e9;

bool is_long_number(double entry) {
    const double size = std::abs(entry);
    return size >= least_long_number && size <= largest_long_number && size == std::floor(size) &&
           std::countr_zero(static_cast<std::uint64_t>(size)) <= most_trailing_zeros;
}

/// 1 for each variable without curvature whose column has long numbers or entries that differ only in their last
/// digits.
std::vector<char> find_long_columns(const LentMatrix& matrix, const Summands& summands) {
    std::vector<char> is_long(matrix.columns());
    Vector last = Vector::Zero(matrix.columns());
    for (Index i = 0; i < matrix.rows(); i += 1 + matrix.rows() / sampled_rows) {
        matrix.for_each_entry(i, [&](Index j, double entry) {
            const double change = entry != 0 ? std::abs(std::exchange(last[j], entry) / entry - 1) : 0;
            if (is_long_number(entry) || (change > 2 * epsilon && change < last_digits_share)) {
                is_long[j] = summands.variables[j].curvature == 0 ? 1 : 0;
            }
        });
    }
    return is_long;
}

} // namespace

bool has_hidden_direction(const LentMatrix& matrix, const Summands& summands) {
    const std::vector<char> is_long = find_long_columns(matrix, summands);
    const Index long_count = std::ranges::count(is_long, 1);
    if (long_count == 0) {
        return false;
    }
    if (static_cast<double>(matrix.rows()) * std::pow(static_cast<double>(matrix.columns()), 2) > most_rank_work) {
        return true;
    }
    DenseRows all = DenseRows::Zero(matrix.rows(), matrix.columns());
    for (Index i = 0; i < matrix.rows(); ++i) {
        const bool is_used =
            i >= std::ssize(summands.rows) || summands.rows[i].slopes.lower < summands.rows[i].slopes.upper;
        matrix.for_each_entry(i, [&](Index j, double entry) { all(i, j) = is_used ? entry : 0; });
    }
    DenseRows others = all;
    for (Index j = 0; j < others.cols(); ++j) {
        others.col(j) *= is_long[j] == 1 ? 0 : 1;
    }
    const Index rank = rank_of(std::move(all), hidden_share);
    return rank < matrix.rows() && rank < rank_of(std::move(others), hidden_share) + long_count;
}

} // namespace sg::solvers
