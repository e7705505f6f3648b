#include "stack.hpp"

namespace sg::terms {

void stack(Terms& sum, const sg_terms& part, double weight, std::span<const Index> variables) {
    const Index expected = variables.empty() ? sum.dimension() : std::ssize(variables);
    if (part.dimension != expected) {
        throw Error(SG_FAILED, concat("terms in ", part.dimension, " variables were offered for ", expected));
    }
    const Index first_extra = sum.add_variables(part.extra_variables);
    const Index part_variables = part.dimension + part.extra_variables;
    const auto moved = [&](Index j) -> std::int64_t {
        if (j < 0 || j >= part_variables) {
            throw Error(SG_FAILED, concat("terms in ", part_variables, " variables use variable ", j));
        }
        return j >= part.dimension ? first_extra + j - part.dimension : variables.empty() ? j : variables[j];
    };
    const auto all_moved = [&](const std::int64_t* listed, Index first, Index count) {
        std::vector<std::int64_t> list(count);
        for (Index j = 0; j < count; ++j) {
            list[j] = moved(listed != nullptr ? listed[j] : first + j);
        }
        return sum.keep(std::move(list)).data();
    };

    sum.add_constant(weight * part.constant);
    for (Index j = 0; part.linear != nullptr && j < part_variables; ++j) {
        sum.add_linear(moved(j), weight * part.linear[j]);
    }
    for (Index k = 0; k < part.function_count; ++k) {
        sum.add_function_row(sum.rows() + part.function_rows[k]);
    }
    const bool stays_in_place = variables.empty() && (part.extra_variables == 0 || first_extra == part.dimension);
    for (Index k = 0; k < part.block_count; ++k) {
        sg_block block = block_of(part, k);
        block.size = sizeof(sg_block);
        block.weight *= weight;
        if (!stays_in_place) {
            block.variables = all_moved(block.variables, block.first_variable, block.columns);
            block.common_variables = all_moved(block.common_variables, 0, block.common_count);
        }
        sum.add(block);
    }
}

void stack(Terms& sum, const BorrowedTerms& part, double weight, std::span<const Index> variables) {
    stack(sum, *sum.keep(part), weight, variables);
}

} // namespace sg::terms
