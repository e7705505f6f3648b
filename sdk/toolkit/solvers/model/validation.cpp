#include "validation.hpp"

#include "lent_matrix.hpp"

#include <subgrad/cpp/terms.hpp>

namespace sg::solvers {
namespace {

/// Whether the numbers never fall, and lie from `least` to `most`.
bool rise_within(const std::int64_t* numbers, Index count, Index least, Index most) {
    return std::is_sorted(numbers, numbers + count) && numbers[0] >= least && numbers[count - 1] <= most;
}

const char* matrix_fault(const sg_block& block, Index variables) {
    if (block.rows < 0 || block.columns < 0 || block.common_count < 0) {
        return "a negative count";
    }
    std::vector<bool> is_used(variables);
    for (Index j = 0; j < block.columns + block.common_count; ++j) {
        const Index variable = j < block.columns ? variable_of(block, j) : block.common_variables[j - block.columns];
        if (variable < 0 || variable >= variables || is_used[variable]) {
            return "a variable that does not exist, or one that it lists twice";
        }
        is_used[variable] = true;
    }
    if (block.row_starts == nullptr) {
        return block.values != nullptr && block.stride < block.columns ? "a stride below its columns" : nullptr;
    }
    if (!rise_within(block.row_starts, block.rows + 1, 0, INT64_MAX)) {
        return "row starts that fall";
    }
    for (Index i = 0; i < block.rows; ++i) {
        Index last = -1;
        for (Index entry = block.row_starts[i]; entry < block.row_starts[i + 1]; ++entry) {
            if (block.column_indices[entry] <= last || block.column_indices[entry] >= block.columns) {
                return "a row whose columns do not rise, or do not exist";
            }
            last = block.column_indices[entry];
        }
    }
    return nullptr;
}

const char* function_fault(const sg_block& block) {
    const bool has_groups = block.kind == SG_BLOCK_NORMS || block.kind == SG_BLOCK_CONES;
    if (!has_groups && block.kind != SG_BLOCK_KINKS && block.kind != SG_BLOCK_SQUARES) {
        return "an unknown kind";
    }
    if (has_groups && block.rows > 0 &&
        (block.groups <= 0 || (block.group_starts == nullptr
                                   ? block.rows % block.groups != 0
                                   : !rise_within(block.group_starts, block.groups + 1, 0, block.rows) ||
                                         block.group_starts[block.groups] - block.group_starts[0] != block.rows))) {
        return "groups that do not make up its rows";
    }
    const ConstMap weights(block.weights, block.weights == nullptr ? 0 : has_groups ? block.groups : block.rows);
    if (!(block.weight > 0) || !(weights.array() >= 0).all()) {
        return "a weight that is not positive";
    }
    for (Index i = 0; block.kind == SG_BLOCK_KINKS && i < block.rows; ++i) {
        const double lower = block.lower != nullptr ? block.lower[i] : block.same_lower;
        const double upper = block.upper != nullptr ? block.upper[i] : block.same_upper;
        if (!(lower <= upper) || lower == infinity || upper == -infinity) {
            return "a lower slope above the upper one";
        }
    }
    return nullptr;
}

} // namespace

void validate(const sg_terms& terms) {
    Index rows = 0;
    for (Index k = 0; k < terms.block_count; ++k) {
        const sg_block& block = block_of(terms, k);
        const char* fault = matrix_fault(block, terms.dimension + terms.extra_variables);
        fault = fault != nullptr ? fault : function_fault(block);
        if (fault != nullptr) {
            throw Error(SG_FAILED, concat("block ", k + 1, " of the problem's terms has ", fault));
        }
        rows += block.rows;
    }
    for (Index k = 0; k < terms.function_count; ++k) {
        if (terms.function_rows[k] < 0 || terms.function_rows[k] >= rows) {
            throw Error(SG_FAILED, concat("the problem's terms have no row for constraint function ", k + 1));
        }
    }
}

} // namespace sg::solvers
