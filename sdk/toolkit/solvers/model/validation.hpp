#pragma once

#include <subgrad/terms.h>

namespace sg::solvers {

/// Throws, saying which block breaks which rule of <subgrad/terms.h>. It does not read the values of a matrix.
void validate(const sg_terms& terms);

} // namespace sg::solvers
