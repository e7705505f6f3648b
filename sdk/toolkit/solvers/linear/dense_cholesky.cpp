#include "dense_cholesky.hpp"

#include <subgrad/toolkit/kernels/gram.hpp>
#include <subgrad/toolkit/kernels/kernels.hpp>

namespace sg::solvers {
namespace {

using kernels::panel_width;

/// Two panels of so many rows stay in the first-level cache.
constexpr Index panel_depth = 4 * panel_width;
/// Rows of the factor that are finished before the rest of the matrix is updated.
constexpr Index block_rows = 2 * panel_width;
/// With fewer panels, an update is over before another thread has begun.
constexpr Index least_shared_panels = 12;
constexpr double lost_pivot = 4 * epsilon;

Index panel_count(Index columns) {
    return (columns + panel_width - 1) / panel_width;
}

} // namespace

DenseCholesky::DenseCholesky(Host host, Index n)
    : host_(host), n_(n), upper_(DenseRows::Zero(panel_count(n) * panel_width, panel_count(n) * panel_width)),
      inverse_pivots_(n), pivot_shares_(n), panels_(Vector::Zero(panel_depth * upper_.cols())),
      weighted_panels_(panels_) {}

void DenseCholesky::add_rows(const double* rows, Index count, Index stride, const double* weights, Index first) {
    const auto place = [](Index panel, Index k) { return (panel * panel_depth + k) * panel_width; };
    const Index first_panel = first / panel_width;
    const Index end_panel = panel_count(n_);
    Index depth = 0;
    for (Index k = 0; k < count; ++k) {
        for (Index panel = first_panel; panel < end_panel && weights[k] != 0; ++panel) {
            const ConstMap part(rows + k * stride + panel * panel_width,
                                std::min(panel_width, n_ - panel * panel_width));
            panels_.segment(place(panel, depth), part.size()) = part;
            weighted_panels_.segment(place(panel, depth), part.size()) = weights[k] * part;
        }
        depth += weights[k] != 0 ? 1 : 0;
    }
    const auto update = [&](Index task) {
        const Index left = first_panel + task;
        for (Index right = left; right < end_panel; ++right) {
            kernels::add_panel_product(weighted_panels_.data() + place(left, 0), panels_.data() + place(right, 0),
                                       depth, row(left * panel_width) + right * panel_width, upper_.cols());
        }
    };
    if (host_.raw() != nullptr && end_panel - first_panel >= least_shared_panels) {
        host_.check_stop();
        host_.parallel_for(end_panel - first_panel, update);
    } else {
        for (Index task = 0; task < end_panel - first_panel; ++task) {
            update(task);
        }
    }
}

void DenseCholesky::add_gram(const DenseRows& rows, In weights) {
    for (Index first = 0; first < rows.rows(); first += panel_depth) {
        add_rows(rows.data() + first * n_, std::min(panel_depth, rows.rows() - first), n_, weights.data() + first, 0);
    }
}

void DenseCholesky::factorise() {
    const Vector diagonal = upper_.diagonal().head(n_);
    const Vector minus_ones = Vector::Constant(block_rows, -1);
    std::array<double, block_rows> factors{};
    for (Index first = 0; first < n_; first += block_rows) {
        const Index end = std::min(first + block_rows, n_);
        for (Index i = first; i < end; ++i) {
            for (Index k = first; k < i; ++k) {
                factors[k - first] = -upper_(k, i);
            }
            kernels::fastest().accumulate({row(first) + i, n_ - i, upper_.cols(), i - first}, factors.data(),
                                          row(i) + i);
            const bool is_kept = upper_(i, i) > lost_pivot * diagonal[i];
            pivot_shares_[i] = is_kept ? upper_(i, i) / diagonal[i] : 0;
            inverse_pivots_[i] = is_kept ? 1 / std::sqrt(upper_(i, i)) : 0;
            Map(row(i) + i, n_ - i) *= inverse_pivots_[i];
        }
        if (end < n_) {
            add_rows(row(first), block_rows, upper_.cols(), minus_ones.data(), end);
        }
    }
}

void DenseCholesky::solve_in_place(Out x) const {
    for (Index i = 0; i < n_; ++i) {
        x[i] *= inverse_pivots_[i];
        x.tail(n_ - i - 1) -= x[i] * upper_.row(i).segment(i + 1, n_ - i - 1).transpose();
    }
    for (Index i = n_ - 1; i >= 0; --i) {
        const double* beyond = upper_.data() + i * upper_.cols() + i + 1;
        x[i] = (x[i] - kernels::fastest().dot(n_ - i - 1, beyond, x.data() + i + 1)) * inverse_pivots_[i];
    }
}

} // namespace sg::solvers
