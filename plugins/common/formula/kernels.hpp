// Each operation as a loop over a block of rows, which the compiler turns into vector instructions.
#pragma once

#include "common/formula/operations.hpp"

namespace formula {

struct Operands {
    sg::Index rows;
    const double* a;
    const double* b;
};

struct Kernel {
    /// sums += adjoints * (the slope with respect to one operand)
    using Backward = void (*)(Operands operands, const double* results, const double* adjoints, double* sums);

    void (*forward)(Operands operands, double* results);
    Backward backward_a;
    Backward backward_b;
};

const Kernel& kernel_of(Operation operation);

} // namespace formula
