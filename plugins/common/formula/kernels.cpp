#include "common/formula/kernels.hpp"

namespace formula {
namespace {

template <Operation Which> [[gnu::flatten]] void forward_loop(Operands operands, double* __restrict results) {
    for (sg::Index i = 0; i < operands.rows; ++i) {
        results[i] = apply(Which, operands.a[i], operands.b[i]);
    }
}

template <Operation Which, double Slopes::*Operand>
[[gnu::flatten]] void backward_loop(Operands operands, const double* results, const double* adjoints,
                                    double* __restrict sums) {
    for (sg::Index i = 0; i < operands.rows; ++i) {
        const double slope = slopes(Which, operands.a[i], operands.b[i], results[i]).*Operand;
        // The slope of an inactive piece of a max need not be finite.
        sums[i] += adjoints[i] * (adjoints[i] != 0 ? slope : 0);
    }
}

template <Operation Which> constexpr Kernel make_kernel() {
    if constexpr (is_leaf(Which) || is_reduction(Which)) {
        return {};
    } else if constexpr (is_binary(Which)) {
        return {forward_loop<Which>, backward_loop<Which, &Slopes::a>, backward_loop<Which, &Slopes::b>};
    } else {
        return {forward_loop<Which>, backward_loop<Which, &Slopes::a>, nullptr};
    }
}

template <std::size_t... Numbers> constexpr auto make_kernels(std::index_sequence<Numbers...> /*numbers*/) {
    return std::array{make_kernel<static_cast<Operation>(Numbers)>()...};
}

} // namespace

const Kernel& kernel_of(Operation operation) {
    static constexpr auto kernels = make_kernels(std::make_index_sequence<operation_count>());
    return kernels[static_cast<std::size_t>(operation)];
}

} // namespace formula
