#include "common/comparisons/comparison.hpp"

#include <algorithm>
#include <cmath>

namespace formula {
namespace {

std::vector<std::int64_t> variables_in(const Program& program) {
    std::vector<std::int64_t> variables;
    for (const Node& node : program.nodes) {
        if (node.operation == Operation::variable) {
            variables.push_back(node.a);
        }
    }
    for (const Gather& gather : program.gathers) {
        variables.insert(variables.end(), gather->begin(), gather->end());
    }
    std::ranges::sort(variables);
    variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
    return variables.empty() ? std::vector<std::int64_t>{0} : variables;
}

Program renumbered(Program program, const std::vector<std::int64_t>& variables) {
    const auto place_of = [&](std::uint32_t variable) {
        return static_cast<std::uint32_t>(std::ranges::lower_bound(variables, variable) - variables.begin());
    };
    for (Node& node : program.nodes) {
        if (node.operation == Operation::variable) {
            node.a = node.b = place_of(node.a);
        }
    }
    for (Gather& gather : program.gathers) {
        std::vector<std::uint32_t> places(gather->size());
        std::ranges::transform(*gather, places.begin(), place_of);
        gather = std::make_shared<const std::vector<std::uint32_t>>(std::move(places));
    }
    return program;
}

} // namespace

Comparison::Comparison(const Constraint& constraint, std::string_view text)
    : function_{.variables = variables_in(constraint.tape.program())},
      tape_(renumbered(constraint.tape.program(), function_.variables)),
      point_(sg::Vector::Zero(std::ssize(function_.variables))) {
    const Shape& shape = tape_.shape();
    function_.flags = (constraint.is_equality ? SG_FUNCTION_EQUALITY : 0) | (shape.convex ? SG_FUNCTION_CONVEX : 0) |
                      (shape.affine() ? SG_FUNCTION_AFFINE : 0);
    if (!shape.affine()) {
        return;
    }
    sg::Vector slopes(size());
    const double offset = tape_.evaluate(point_, slopes);
    if (!std::isfinite(offset) || !slopes.allFinite()) {
        reject(text, constraint.position, "this linear constraint has a coefficient that is not finite");
    }
    if (size() == 1 && std::isfinite(offset / slopes[0])) {
        function_.bound = 0.0 - offset / slopes[0];
        function_.flags |= (constraint.is_equality || slopes[0] < 0 ? SG_FUNCTION_LOWER_BOUND : 0) |
                           (constraint.is_equality || slopes[0] > 0 ? SG_FUNCTION_UPPER_BOUND : 0);
    }
}

double Comparison::evaluate(sg::In x, sg::Out subgradient) {
    for (sg::Index k = 0; k < size(); ++k) {
        point_[k] = x[function_.variables[static_cast<std::size_t>(k)]];
    }
    return tape_.evaluate(point_, subgradient);
}

} // namespace formula
