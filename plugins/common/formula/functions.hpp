// The functions that a formula can call.
#pragma once

#include "common/formula/graph.hpp"
#include "common/formula/syntax.hpp"

namespace formula {

struct Argument {
    NodeId node = 0;
    bool is_spread = false; ///< each of its rows is an argument, where the function `can_reduce_rows`
};

bool is_function(std::string_view name);
/// Refuses an unknown function, naming the nearest. The two below need a known one.
void check_function(std::string_view source, const Expression& call);
/// True for sums, maxima, minima and norms.
bool can_reduce_rows(const Expression& call);
NodeId call_function(Graph& graph, const Expression& call, const std::vector<Argument>& arguments);

} // namespace formula
