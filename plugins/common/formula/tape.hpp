#pragma once

#include "common/formula/graph.hpp"

namespace formula {

using VariableIndices = std::unordered_map<std::string, sg::Index>;

/// One output of a graph as a straight list of instructions, differentiated in reverse mode.
class Tape {
public:
    /// `variables` must have every variable that the output depends on.
    Tape(const Graph& graph, NodeId output, const VariableIndices& variables);

    /// NaN outside the domain.
    double evaluate(sg::In x);
    /// At the point of the latest evaluation, which must have had a value.
    void subgradient(sg::Out g);
    /// Where in the text the latest evaluation left the domain.
    [[nodiscard]] Position undefined_at() const { return positions_[undefined_instruction_]; }
    [[nodiscard]] const Shape& shape() const { return shape_; }

private:
    using Slot = std::uint32_t;
    struct Instruction {
        Operation operation;
        Slot a;
        Slot b;
    };
    struct Input {
        Slot slot;
        sg::Index variable;
    };

    Shape shape_;
    std::vector<Input> inputs_;
    std::vector<Instruction> instructions_;
    std::vector<Position> positions_;
    /// Constants and variables, then the result of each instruction.
    std::vector<double> values_;
    std::vector<double> adjoints_;
    std::size_t first_result_ = 0;
    std::size_t undefined_instruction_ = 0;
};

} // namespace formula
