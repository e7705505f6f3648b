#pragma once

#include "common/formula/program.hpp"
#include "common/formula/variables.hpp"

#include <span>
#include <unordered_map>

namespace formula {

/// Thrown where the rounds of a range cannot be treated as rows. Whoever tried that then unrolls the range.
struct NeedsUnrolling : std::exception {};

/// Builds a program, folding its constants and finding the shape of each node.
class Graph {
public:
    /// Columns that follow from others, such as log(t), are stored until they hold `spare_cells` numbers. Further ones
    /// are worked out in each evaluation.
    Graph(std::string_view source, double spare_cells) : source_(source), spare_cells_(spare_cells) {}

    NodeId constant(double value);
    NodeId variable(const Variables::Key& key, Position position);
    NodeId column(Rows rows, Column values, Position position);
    NodeId column(Rows rows, std::vector<double> values, Position position);
    NodeId gather(Rows rows, std::vector<std::uint32_t> variables, Position position);
    NodeId apply(Operation operation, Position position, NodeId a, NodeId b);
    NodeId apply(Operation operation, Position position, NodeId a) { return apply(operation, position, a, a); }
    NodeId reduce(Operation reduction, Position position, NodeId a);

    [[nodiscard]] const Node& operator[](NodeId id) const { return program_.nodes[id]; }
    [[nodiscard]] Variables& variables() { return variables_; }
    [[nodiscard]] const Variables& variables() const { return variables_; }
    /// The text that refusals show.
    [[nodiscard]] std::string_view source() const { return source_; }
    void set_source(std::string_view source) { source_ = source; }
    /// The rows of all nodes together.
    [[nodiscard]] double cells() const { return cells_; }

    /// The rows that an operation on both has.
    [[nodiscard]] static Rows common_rows(Rows a, Rows b);
    /// The values of a known node with rows. All are finite, or the formula is refused.
    [[nodiscard]] Column values_of(NodeId known) const;
    /// The variables on which `output` depends, with repeats.
    [[nodiscard]] std::vector<std::uint32_t> variables_of(NodeId output) const;
    /// Only what `output` needs, with itself last. The variable of number v gets the number `places[v]`.
    [[nodiscard]] Program extract(NodeId output, std::span<const std::uint32_t> places) const;

private:
    NodeId add(const Node& node);
    NodeId folded(Position position, double value);
    /// Finds the range of a known node, now that it meets a variable.
    void settle(NodeId id);
    [[nodiscard]] Interval finite_range(const Column& values, Rows rows, Position position) const;
    [[nodiscard]] bool are_same(NodeId a, NodeId b) const;
    /// The nodes on which `output` depends, operands first and itself last.
    [[nodiscard]] std::vector<NodeId> needed_for(NodeId output) const;

    std::string_view source_;
    double spare_cells_;
    double cells_ = 0;
    Program program_;
    Variables variables_;
    std::unordered_map<std::uint32_t, NodeId> variable_nodes_;
    std::unordered_map<double, NodeId> constants_;
    /// All false between calls of `needed_for`, so that each costs only as much as its own answer.
    mutable std::vector<bool> is_marked_;
};

} // namespace formula
