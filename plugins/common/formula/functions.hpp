// The functions that a formula can call.
#pragma once

#include "common/formula/graph.hpp"
#include "common/formula/syntax.hpp"

namespace formula {

bool is_function(std::string_view name);
/// Refuses an unknown function, naming the nearest.
void check_function(std::string_view source, const Expression& call);
NodeId call_function(Graph& graph, const Expression& call, const std::vector<NodeId>& arguments);

} // namespace formula
