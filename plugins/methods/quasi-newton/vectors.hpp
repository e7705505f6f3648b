#pragma once

#include <subgrad/subgrad.hpp>
#include <subgrad/toolkit/kernels/norms.hpp>

namespace quasi_newton {

using sg::kernels::dot;
using sg::kernels::epsilon;
using sg::kernels::norm;

} // namespace quasi_newton
