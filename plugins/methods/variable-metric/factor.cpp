#include "factor.hpp"

#include <bit>

namespace vm {

Factor::Factor(sg::Host host, sg::Index n, sg::Index capacity)
    : host_(host), columns_(n, capacity), basis_(n, capacity), left_(sg::Vector::Zero(n)),
      right_(sg::Vector::Zero(capacity)), products_(capacity), parts_(capacity) {}

void Factor::reset(sg::In units) {
    units_ = units;
    rank_ = 0;
    left_.setZero();
}

void Factor::change(double scale, sg::In left, sg::In right) {
    scale_ = scale;
    left_ = left;
    right_.head(rank_) = right;
}

void Factor::apply(sg::In gradient, double size, sg::Vector& reduced, sg::Vector& direction) {
    direction.setZero(gradient.size());
    sweep(gradient, direction);
    if (rank_ < columns_.capacity() && finds_new_direction(gradient)) {
        const double height = norm(remainder_);
        sg::Map axis(basis_.column(rank_), gradient.size());
        sg::Map column(columns_.column(rank_), gradient.size());
        axis = remainder_ * (1 / height);
        column = std::sqrt(size) * units_.cwiseProduct(axis);
        products_[rank_] = std::sqrt(size) * height;
        direction += products_[rank_++] * column;
    }
    direction = -direction;
    reduced = products_.head(rank_);
}

/// Calls work(columns, first, sum) on slices of the matrix. Each slice of a large one starts from its own copy of
/// `sum`, on any thread, and their changes to it are then added up in order.
template <class Work> void Factor::share_out(kernels::Columns matrix, sg::Vector& sum, Work work) {
    constexpr sg::Index least_entries = 200'000;
    constexpr sg::Index least_columns = 64;
    const sg::Index most = std::min(matrix.rows * matrix.count / least_entries, matrix.count / least_columns);
    const auto count = static_cast<sg::Index>(std::bit_floor(static_cast<std::size_t>(std::min<sg::Index>(most, 16))));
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
    share_out(columns_.first(rank_), image, [&](kernels::Columns slice, sg::Index first, double* sum) {
        kernels::fastest().sweep(slice, {scale_, left_.data(), right_.data() + first}, gradient.data(),
                                 products_.data() + first, sum);
    });
    scale_ = 1;
    right_.head(rank_).setZero();
}

void Factor::deflate() {
    share_out(basis_.first(rank_), remainder_, [&](kernels::Columns slice, sg::Index first, double* rest) {
        kernels::fastest().deflate(slice, rest, parts_.data() + first);
    });
}

bool Factor::finds_new_direction(sg::In gradient) {
    constexpr double cancellation = 1e-2;
    constexpr double noise = 1e-12;
    remainder_ = gradient.cwiseProduct(units_);
    const double whole = norm(remainder_);
    deflate();
    double height = norm(remainder_);
    if (height < cancellation * whole && height > noise * whole) {
        deflate();
        height = norm(remainder_);
    }
    return height > noise * whole;
}

} // namespace vm
