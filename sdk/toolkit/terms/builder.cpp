#include "builder.hpp"

#include <algorithm>

namespace sg::terms {

void Builder::append(Rows& rows, const Row& row) {
    sorted_ = row.entries;
    std::ranges::sort(sorted_, {}, &Entry::variable);
    for (auto entry = sorted_.begin(); entry != sorted_.end();) {
        const Index variable = entry->variable;
        double sum = 0;
        for (; entry != sorted_.end() && entry->variable == variable; ++entry) {
            sum += entry->value;
        }
        if (sum != 0) {
            rows.columns.push_back(static_cast<std::int32_t>(variable));
            rows.values.push_back(sum);
        }
    }
    rows.starts.push_back(std::ssize(rows.values));
    rows.rhs.push_back(row.rhs);
}

void Builder::append_group(Rows& rows, std::span<const Row> group, double weight) {
    if (group.empty()) {
        return;
    }
    for (const Row& row : group) {
        append(rows, row);
    }
    rows.group_starts.push_back(std::ssize(rows.rhs));
    rows.weights.push_back(weight);
}

Index Builder::add_kink(const Row& row, double lower, double upper) {
    append(kinks_, row);
    kinks_.lower.push_back(lower);
    kinks_.upper.push_back(upper);
    return std::ssize(kinks_.rhs) - 1;
}

void Builder::add_bounds(In lower, In upper) {
    for (Index j = 0; j < lower.size(); ++j) {
        if (lower[j] > -infinity) {
            add_kink({{{j, 1}}, lower[j]}, -infinity, 0);
        }
        if (upper[j] < infinity) {
            add_kink({{{j, 1}}, upper[j]}, 0, infinity);
        }
    }
}

void Builder::add_square(const Row& row, double weight) {
    append(squares_, row);
    squares_.weights.push_back(weight);
}

void Builder::add_norm(std::span<const Row> rows, double weight) {
    append_group(norms_, rows, weight);
}

void Builder::add_cone(std::span<const Row> rows) {
    append_group(cones_, rows, 1);
}

void Builder::add_block(Rows rows, sg_block_kind kind) {
    if (rows.rhs.empty()) {
        return;
    }
    const Rows& kept = terms_.keep(std::move(rows));
    Block block = Block::sparse(kept.values.data(), kept.starts.data(), kept.columns.data(), std::ssize(kept.rhs),
                                terms_.variables());
    block.minus(kept.rhs.data());
    if (kind == SG_BLOCK_KINKS) {
        block.kinks_each(kept.lower.data(), kept.upper.data());
    } else if (kind == SG_BLOCK_SQUARES) {
        block.times(kept.weights.data()).squares();
    } else if (kind == SG_BLOCK_NORMS) {
        block.times(kept.weights.data()).norms(std::ssize(kept.weights), kept.group_starts.data());
    } else {
        block.cones(std::ssize(kept.weights), kept.group_starts.data());
    }
    terms_.add(block);
}

Terms Builder::finish() && {
    // The kinks come first, so that they keep the numbers that add_kink gave.
    add_block(std::move(kinks_), SG_BLOCK_KINKS);
    add_block(std::move(squares_), SG_BLOCK_SQUARES);
    add_block(std::move(norms_), SG_BLOCK_NORMS);
    add_block(std::move(cones_), SG_BLOCK_CONES);
    return std::move(terms_);
}

} // namespace sg::terms
