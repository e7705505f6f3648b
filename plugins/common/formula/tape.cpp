#include "common/formula/tape.hpp"

namespace formula {

Tape::Tape(const Graph& graph, NodeId output, const VariableIndices& variables) : shape_(graph[output].shape) {
    const std::vector<NodeId> needed = graph.needed_for(output);
    std::vector<Slot> slots(needed.size());
    const auto slot_of = [&](NodeId id) {
        return slots[std::lower_bound(needed.begin(), needed.end(), id) - needed.begin()];
    };
    for (std::size_t i = 0; i < needed.size(); ++i) {
        if (const Node& node = graph[needed[i]]; node.operation <= Operation::variable) {
            slots[i] = static_cast<Slot>(values_.size());
            values_.push_back(node.shape.constant.value_or(0));
            if (node.operation == Operation::variable) {
                inputs_.push_back({slots[i], variables.at(graph.name_of(node))});
            }
        }
    }
    first_result_ = values_.size();
    for (std::size_t i = 0; i < needed.size(); ++i) {
        if (const Node& node = graph[needed[i]]; node.operation > Operation::variable) {
            slots[i] = static_cast<Slot>(first_result_ + instructions_.size());
            instructions_.push_back({node.operation, slot_of(node.a), slot_of(node.b)});
            positions_.push_back(node.position);
        }
    }
    values_.resize(needed.size());
    adjoints_.resize(needed.size());
}

double Tape::evaluate(sg::In x) {
    for (const Input& input : inputs_) {
        values_[input.slot] = x[input.variable];
    }
    for (std::size_t i = 0; i < instructions_.size(); ++i) {
        const Instruction& instruction = instructions_[i];
        const double result = apply(instruction.operation, values_[instruction.a], values_[instruction.b]);
        // At once, since a later max or power could swallow the NaN.
        if (std::isnan(result)) [[unlikely]] {
            undefined_instruction_ = i;
            return sg::undefined;
        }
        values_[first_result_ + i] = result;
    }
    return values_.back();
}

void Tape::subgradient(sg::Out g) {
    std::fill(adjoints_.begin(), adjoints_.end(), 0);
    adjoints_.back() = 1;
    for (std::size_t i = instructions_.size(); i-- > 0;) {
        // Skipping spares the inactive pieces of a max, and their slopes need not be finite.
        if (const double adjoint = adjoints_[first_result_ + i]; adjoint != 0) {
            const auto [operation, a, b] = instructions_[i];
            const Slopes partial = slopes(operation, values_[a], values_[b], values_[first_result_ + i]);
            adjoints_[a] += adjoint * partial.a;
            adjoints_[b] += adjoint * partial.b;
        }
    }
    g.setZero();
    for (const Input& input : inputs_) {
        g[input.variable] += adjoints_[input.slot];
    }
}

} // namespace formula
