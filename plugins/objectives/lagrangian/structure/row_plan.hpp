// Which rows the user wants relaxed.
#pragma once

#include "files/text.hpp"
#include "model.hpp"

namespace lagrangian {

/// For each row: relaxed, kept, or the number from 0 of the block that it must be in.
using RowPlan = std::vector<int>;
inline constexpr int relaxed = -2;
inline constexpr int kept = -1;

/// Whether all of `name` fits a pattern in which * stands for any text and ? for any one character.
bool matches(std::string_view pattern, std::string_view name);

/// The patterns between commas. A comma in brackets belongs to a name.
std::vector<std::string> patterns_in(std::string_view list);

/// Rows that match a pattern get `role`, which is `relaxed` or `kept`, and the others get the opposite.
RowPlan plan_by_patterns(const Model& model, const std::vector<std::string>& patterns, int role);

/// Reads a .dec file of GCG or SCIP.
RowPlan read_dec(const Text& text, const Model& model);

} // namespace lagrangian
