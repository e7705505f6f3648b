// The terms of a sum, of a set and of constraints are put one below the other. No matrix is copied.
#pragma once

#include <subgrad/cpp/terms.hpp>

#include <span>

namespace sg::terms {

/// Adds `weight` times `part` to `sum`, with extra variables and function rows of its own. Entry j of the part's x is
/// variable `variables[j]` of the sum, or variable j where that list is empty. The weight is positive, and the part's
/// arrays must outlive the sum.
void stack(Terms& sum, const sg_terms& part, double weight = 1, std::span<const Index> variables = {});

/// The same, and the sum keeps the loan open.
void stack(Terms& sum, const BorrowedTerms& part, double weight = 1, std::span<const Index> variables = {});

} // namespace sg::terms
