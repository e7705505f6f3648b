// The sections of a TSPLIB file. Memory grows with the numbers that are there, never with the DIMENSION claimed.
#pragma once

#include "common/parsing/tokens.hpp"
#include "tsplib_file.hpp"

namespace duals {

/// Which entries of each row a matrix lists.
struct MatrixLayout {
    std::string_view name;
    bool below;
    bool diagonal;
    bool above;
};

std::span<const MatrixLayout> matrix_layouts();

/// Each needs `problem.cities`, and the first also `problem.metric`.
void read_coordinates(parsing::Tokens& tokens, TourProblem& problem);
void read_distances(parsing::Tokens& tokens, const MatrixLayout& layout, TourProblem& problem);
void skip_section(parsing::Tokens& tokens);

} // namespace duals
