#include "common/formula/graph.hpp"

namespace formula {

NodeId Graph::add(const Node& node) {
    nodes_.push_back(node);
    return static_cast<NodeId>(nodes_.size() - 1);
}

NodeId Graph::constant(double value) {
    const auto [entry, is_new] = constants_.try_emplace(value);
    if (is_new) {
        entry->second = add({.shape = constant_shape(value)});
    }
    return entry->second;
}

NodeId Graph::variable(const std::string& name, Position position) {
    const auto [entry, is_new] = variables_.try_emplace(name);
    if (is_new) {
        const auto number = static_cast<NodeId>(names_.size());
        entry->second = add({Operation::variable, number, number, position, {.convex = true, .concave = true}});
        names_.push_back(name);
    }
    return entry->second;
}

NodeId Graph::apply(Operation operation, Position position, NodeId a, NodeId b) {
    const Shape left = nodes_[a].shape;
    const Shape right = nodes_[b].shape;
    if (left.constant && right.constant) {
        const double value = formula::apply(operation, *left.constant, *right.constant);
        if (!std::isfinite(value)) {
            reject(source_, position, "this has no finite value, whatever the variables are");
        }
        return constant(value);
    }
    if (operation == Operation::divide && right.constant == 0) {
        reject(source_, position, "this divides by zero");
    }
    if (operation == Operation::power && right.constant == 1) {
        return a;
    }
    if ((operation == Operation::power && right.constant == 2) || (operation == Operation::multiply && a == b)) {
        return apply(Operation::square, position, a);
    }
    return add({operation, a, b, position, shape_of(operation, left, right)});
}

std::vector<NodeId> Graph::needed_for(NodeId output) const {
    is_marked_.resize(nodes_.size());
    std::vector<NodeId> needed = {output};
    for (std::size_t i = 0; i < needed.size(); ++i) {
        const Node& node = nodes_[needed[i]];
        for (const NodeId operand : {node.a, node.b}) {
            if (node.operation > Operation::variable && !is_marked_[operand]) {
                is_marked_[operand] = true;
                needed.push_back(operand);
            }
        }
    }
    for (const NodeId id : needed) {
        is_marked_[id] = false;
    }
    std::sort(needed.begin(), needed.end());
    return needed;
}

} // namespace formula
