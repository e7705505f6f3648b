// Planted problems in the formula language, with the variables x1, x2, ...
#pragma once

#include "planted.hpp"

namespace differential {

std::string number_text(double value);
/// "x1,x2,x3" for the stem "x" and the count 3.
std::string numbered_names(const std::string& stem, int count);
std::string row_text(const Row& row);

std::string objective_text(const Planted& problem);
/// Conditions with semicolons between them. Some shapes have several spellings.
std::string set_text(const Planted& problem, Dice& dice);

} // namespace differential
