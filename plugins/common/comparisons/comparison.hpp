#pragma once

#include "common/formula/compile.hpp"

#include <subgrad/cpp/constraint.hpp>

namespace formula {

/// A compiled constraint over only the variables that it has, so that its cost does not grow with the others.
class Comparison {
public:
    /// Refuses a linear constraint with a coefficient that is not finite, showing its place in `text`.
    Comparison(const Constraint& constraint, std::string_view text);

    /// All but the name. It lists at least one variable.
    [[nodiscard]] const sg::ConstraintFunction& function() const { return function_; }
    [[nodiscard]] sg::Index size() const { return point_.size(); }
    /// NaN outside the domain. `subgradient` is empty, or has an entry for each of the function's variables.
    double evaluate(sg::In x, sg::Out subgradient);

private:
    sg::ConstraintFunction function_;
    Tape tape_;
    sg::Vector point_;
};

} // namespace formula
