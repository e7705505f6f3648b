// What the sets that are built on x >= 0 share.
#pragma once

#include <subgrad/cpp/basics.hpp>

namespace sets {

/// The violation of x >= 0. Signs need no allowance for rounding, so any negative entry exceeds the set's tolerance.
double sign_violation(sg::In x, double tolerance);

/// The nearest point with x >= 0 whose entries add up to `total`.
void project_onto_simplex(sg::In v, double total, sg::Out nearest);

/// How far rounding can take the sum of n such entries from `total`.
double sum_tolerance(sg::Index n, double total);

} // namespace sets
