#pragma once

#include "common/formula/shape.hpp"
#include "common/formula/source.hpp"

#include <unordered_map>
#include <vector>

namespace formula {

using NodeId = std::uint32_t;

struct Node {
    Operation operation = Operation::constant;
    NodeId a = 0; ///< for a variable, its number
    NodeId b = 0;
    Position position = 0;
    Shape shape = {};
};

/// A formula with its ranges unrolled and its constants folded. A node comes after its operands.
class Graph {
public:
    explicit Graph(std::string_view source) : source_(source) {}

    NodeId constant(double value);
    NodeId variable(const std::string& name, Position position);
    NodeId apply(Operation operation, Position position, NodeId a, NodeId b);
    NodeId apply(Operation operation, Position position, NodeId a) { return apply(operation, position, a, a); }

    [[nodiscard]] const Node& operator[](NodeId id) const { return nodes_[id]; }
    [[nodiscard]] const std::string& name_of(const Node& variable) const { return names_[variable.a]; }
    [[nodiscard]] std::string_view source() const { return source_; }
    /// The nodes on which `output` depends, operands first and itself last.
    [[nodiscard]] std::vector<NodeId> needed_for(NodeId output) const;

private:
    NodeId add(const Node& node);

    std::string_view source_;
    std::vector<Node> nodes_;
    std::vector<std::string> names_;
    std::unordered_map<std::string, NodeId> variables_;
    std::unordered_map<double, NodeId> constants_;
    /// All false between calls of `needed_for`, so that each costs only as much as its own answer.
    mutable std::vector<bool> is_marked_;
};

} // namespace formula
