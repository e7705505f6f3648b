#pragma once

#include <subgrad/cpp/problem.hpp>

namespace first_order {

struct Point {
    sg::Vector x;
    sg::Vector subgradient;
    sg::Evaluation found;
};

/// After a longer move, coordinates would overflow.
constexpr double longest_move = 1e300;

/// What shortens a move to where the objective is undefined: halves at first, and then millionths.
constexpr double back_off_factor(int attempt) {
    constexpr int halvings = 30;
    return attempt < halvings ? 0.5 : 1e-6;
}

} // namespace first_order
