#include "centring.hpp"

#include <subgrad/cpp/terms.hpp>

namespace sg::solvers {
namespace {

/// A column is centred where all its entries agree with the first to this share. Smaller offsets do no harm.
constexpr double largest_centred_spread = 1e-4;
/// Entries that differ by no more than this share are roundings of one number, and must go on looking like it.
constexpr double rounding_spread = 2 * epsilon;

/// The first entry of each column that is worth centring, and else 0. It is empty where there is no such column.
Vector first_entries_of_offset_columns(const sg_block& block) {
    Vector firsts = Vector::Zero(block.columns);
    IndexList agreeing(block.columns);
    Vector spreads = Vector::Zero(block.columns);
    for_each_stored(block, 0, [&](Index j, double value) { firsts[j] = value; });
    for (Index i = 0; i < block.rows; ++i) {
        bool is_any_left = false;
        for_each_stored(block, i, [&](Index j, double value) {
            if (agreeing[j] == i && std::abs(value - firsts[j]) < largest_centred_spread * std::abs(firsts[j])) {
                ++agreeing[j];
                spreads[j] = std::max(spreads[j], std::abs(value / firsts[j] - 1));
                is_any_left = true;
            }
        });
        if (!is_any_left) {
            return {};
        }
    }
    for (Index j = 0; j < block.columns; ++j) {
        const bool is_blurred = spreads[j] > 0 && spreads[j] <= rounding_spread;
        firsts[j] = agreeing[j] == block.rows && !is_blurred ? firsts[j] : 0;
    }
    return firsts.isZero(0) ? Vector() : firsts;
}

/// The same for the right-hand sides, or 0.
double first_offset_rhs(const sg_block& block) {
    const auto agrees = [&](double rhs) {
        return std::abs(rhs - block.rhs[0]) < largest_centred_spread * std::abs(block.rhs[0]);
    };
    return block.rhs != nullptr && std::all_of(block.rhs, block.rhs + block.rows, agrees) ? block.rhs[0] : 0;
}

bool has_common_entry(const sg_block& block, Index variable, double value) {
    for (Index k = 0; k < block.common_count; ++k) {
        if (block.common_variables[k] == variable) {
            return block.common_values[k] == value;
        }
    }
    return false;
}

bool share_matrix(const sg_block& one, const sg_block& other) {
    bool is_same = one.values == other.values && one.row_starts == other.row_starts && one.rows == other.rows &&
                   one.columns == other.columns && one.stride == other.stride && one.tile_rows == other.tile_rows;
    for (Index j = 0; is_same && j < one.columns; ++j) {
        is_same = variable_of(one, j) == variable_of(other, j);
    }
    return is_same;
}

bool uses(const sg_block& block, Index variable) {
    bool is_used = false;
    for (Index i = 0; i < block.rows && !is_used; ++i) {
        for_each_entry(block, i, [&](Index j, double) { is_used = is_used || j == variable; });
    }
    return is_used;
}

} // namespace

Centring::Centring(const sg_terms& terms) {
    for (Index k = 0; k < terms.block_count; ++k) {
        blocks_.push_back(block_of(terms, k));
    }
    for (const sg_block& block : blocks_) {
        for (Index k = 0; k < block.common_count && block.values != nullptr && block.rows > 0; ++k) {
            const Index variable = block.common_variables[k];
            const double value = block.common_values[k];
            if ((terms.linear == nullptr || terms.linear[variable] == 0) && std::abs(value) == 1 &&
                is_intercept(block, variable, value)) {
                intercept_ = variable;
                centre_rhs(sg_block(block), value);
                offsets_.setZero(terms.dimension + terms.extra_variables);
                centre(sg_block(block), variable, value); // a copy, since the blocks change
                return;
            }
        }
    }
}

bool Centring::is_intercept(const sg_block& first, Index variable, double value) const {
    return std::ranges::all_of(blocks_, [&](const sg_block& block) {
        return (share_matrix(first, block) && has_common_entry(block, variable, value)) || !uses(block, variable);
    });
}

/// Only where all blocks with the intercept have the same right-hand sides.
void Centring::centre_rhs(const sg_block& block, double value) {
    const double first = first_offset_rhs(block);
    const auto has_intercept = [&](const sg_block& other) { return has_common_entry(other, intercept_, value); };
    if (first == 0 || std::ranges::any_of(blocks_, [&](const sg_block& other) {
            return has_intercept(other) && other.rhs != block.rhs;
        })) {
        return;
    }
    rhs_copy_ = ConstMap(block.rhs, block.rows).array() - first;
    shift_ = first / value;
    for (sg_block& other : blocks_) {
        other.rhs = has_intercept(other) ? rhs_copy_.data() : other.rhs;
    }
}

void Centring::centre(const sg_block& block, Index variable, double value) {
    const Vector firsts = first_entries_of_offset_columns(block);
    if (firsts.size() == 0) {
        offsets_.resize(0);
        return;
    }
    for (Index j = 0; j < block.columns; ++j) {
        offsets_[variable_of(block, j)] = firsts[j] / value;
    }
    // The differences are exact, as they are between numbers within a factor of 2.
    const Index unused = block.row_starts != nullptr ? block.row_starts[0] : 0;
    copy_.resize(unused + stored_entries(block));
    double* next = copy_.data() + unused;
    for (Index i = 0; i < block.rows; ++i) {
        for_each_stored(block, i, [&](Index j, double entry) { *next++ = entry - firsts[j]; });
    }
    for (sg_block& other : blocks_) {
        if (share_matrix(block, other) && has_common_entry(other, variable, value)) {
            other.values = copy_.data();
            other.stride = other.columns;
            other.tile_rows = 0;
        }
    }
}

Vector Centring::apply(Vector z) const {
    if (offsets_.size() != 0) {
        z[intercept_] += offsets_.dot(z);
    }
    if (shift_ != 0) {
        z[intercept_] -= shift_;
    }
    return z;
}

Vector Centring::undo(Vector z) const {
    if (offsets_.size() != 0) {
        z[intercept_] -= offsets_.dot(z);
    }
    if (shift_ != 0) {
        z[intercept_] += shift_;
    }
    return z;
}

Vector Centring::magnitudes(In z) const {
    Vector magnitudes = z.cwiseAbs();
    if (offsets_.size() != 0) {
        magnitudes[intercept_] += 2 * offsets_.cwiseAbs().dot(magnitudes);
    }
    if (shift_ != 0) {
        magnitudes[intercept_] += 2 * std::abs(shift_);
    }
    return magnitudes;
}

} // namespace sg::solvers
