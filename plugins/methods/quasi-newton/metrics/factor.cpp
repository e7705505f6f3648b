#include "factor.hpp"

#include <bit>

namespace quasi_newton {

Factor::Factor(sg::Host host, sg::Index n, sg::Index capacity)
    : host_(host), columns_(n, capacity), basis_(n, capacity), right_(capacity), products_(capacity), parts_(capacity) {
}

void Factor::reset(const sg::Vector& units) {
    units_ = &units;
    rank_ = 0;
    scale_ = 1;
    left_.setZero(units.size());
}

void Factor::change(double scale, sg::In left, sg::In right) {
    scale_ = scale;
    left_ = left;
    right_.head(rank_) = right;
}

void Factor::apply(sg::In gradient, double size, sg::Vector& reduced, sg::Vector& direction) {
    direction.setZero(gradient.size());
    sweep(gradient, direction);
    found_new_direction_ = false;
    if (const double height = rank_ < columns_.capacity() ? extend_basis(gradient) : 0; height > 0) {
        sg::Map column(columns_.column(rank_), gradient.size());
        column = std::sqrt(size) * units_->cwiseProduct(sg::Map(basis_.column(rank_), gradient.size()));
        right_[rank_] = 0;
        products_[rank_] = std::sqrt(size) * height;
        direction += products_[rank_++] * column;
    }
    direction = -direction;
    reduced = products_.head(rank_);
}

/// Calls work(columns, first, sum) on slices of the matrix. Each slice of a large one starts from its own copy of
/// `sum`, on any thread, and their changes to it are then added up in order.
template <class Work> void Factor::for_slices(sg::kernels::Columns matrix, sg::Out sum, Work work) {
    // A slice must outweigh waking a thread and copying the sum.
    constexpr sg::Index least_entries = 200'000;
    constexpr sg::Index least_columns = 64;
    constexpr sg::Index most_slices = 16;
    const sg::Index most = std::min(matrix.rows * matrix.count / least_entries, matrix.count / least_columns);
    const auto count = static_cast<sg::Index>(std::bit_floor(static_cast<std::size_t>(std::min(most, most_slices))));
    if (count < 2) {
        work(matrix, 0, sum.data());
        return;
    }
    shares_.resize(static_cast<std::size_t>(count));
    host_.parallel_for(count, [&](std::int64_t index) {
        sg::Vector& share = shares_[static_cast<std::size_t>(index)];
        const sg::Index first = matrix.count * index / count;
        share = sum;
        work(matrix.slice(first, matrix.count * (index + 1) / count - first), first, share.data());
        share -= sum;
    });
    for (const sg::Vector& share : shares_) {
        sum += share;
    }
}

void Factor::sweep(sg::In gradient, sg::Vector& image) {
    for_slices(columns_.first(rank_), image, [&](sg::kernels::Columns slice, sg::Index first, double* sum) {
        sg::kernels::fastest().sweep(slice, {scale_, left_.data(), right_.data() + first}, gradient.data(),
                                     products_.data() + first, sum);
    });
    scale_ = 1;
    right_.head(rank_).setZero();
}

void Factor::deflate(sg::Out remainder) {
    for_slices(basis_.first(rank_), remainder, [&](sg::kernels::Columns slice, sg::Index first, double* rest) {
        sg::kernels::fastest().deflate(slice, rest, parts_.data() + first);
    });
}

double Factor::extend_basis(sg::In gradient) {
    // Shares of the gradient that are left outside the span.
    constexpr double new_kink = 0.1;      // more than curvature brings between neighbouring points
    constexpr double cancellation = 1e-2; // so little that Gram-Schmidt needs a second pass
    constexpr double noise = 1e-12;       // the rounding of that
    sg::Map axis(basis_.column(rank_), gradient.size());
    axis = gradient.cwiseProduct(*units_);
    const double whole = norm(axis);
    deflate(axis);
    double height = norm(axis);
    if (height < cancellation * whole && height > noise * whole) {
        deflate(axis);
        height = norm(axis);
    }
    if (!(height > noise * whole)) {
        return 0;
    }
    found_new_direction_ = height > new_kink * whole;
    axis *= 1 / height;
    return height;
}

} // namespace quasi_newton
