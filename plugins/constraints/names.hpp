#pragma once

#include "common/formula/compile.hpp"

#include <subgrad/cpp/constraint.hpp>

namespace constraints {

/// Names each function after its comparison as it was typed: "0 <= x <= 1" has "0 <= x" and "x <= 1". The third of a
/// repeated comparison gets " #3", unless it is a bound, which names its variable: "x[3] >= 0".
void name_functions(std::string_view text, const std::vector<formula::Constraint>& compiled,
                    const std::vector<std::string>& variables, std::vector<sg::ConstraintFunction>& functions);

} // namespace constraints
