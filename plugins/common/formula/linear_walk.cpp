#include "common/formula/linear_walk.hpp"

#include "common/formula/loop.hpp"

namespace formula {

void LinearWalk::count_step() {
    if (--steps_left_ < 0) {
        throw HasNoTerms();
    }
}

double LinearWalk::known_value(NodeId id, std::uint32_t row) {
    const Node& node = program_.nodes[id];
    if (is_leaf(node.operation)) {
        return node.shape.constant ? *node.shape.constant : program_.columns[node.a][row];
    }
    const auto [entry, is_new] = tabulated_.try_emplace(id, node.rows.count);
    if (is_new && Loop(program_, id).tabulate(entry->second)) {
        throw HasNoTerms();
    }
    return entry->second[row];
}

bool LinearWalk::descend(Summand summand) {
    const Node& node = node_of(summand);
    const auto queue = [&](NodeId id, double factor) {
        pending_.push_back(operand(summand, id, summand.weight * factor));
    };
    const auto is_known = [&](NodeId id) { return program_.nodes[id].shape.is_known; };
    using enum Operation;
    switch (node.operation) {
    case add:
    case subtract:
        queue(node.b, node.operation == add ? 1 : -1);
        queue(node.a, 1);
        return true;
    case negate:
        queue(node.a, -1);
        return true;
    case multiply:
        if (is_known(node.a) || is_known(node.b)) {
            queue(is_known(node.a) ? node.b : node.a, known_value(is_known(node.a) ? node.a : node.b, summand.row));
        }
        return is_known(node.a) || is_known(node.b);
    case divide:
        if (is_known(node.b)) {
            pending_.push_back(operand(summand, node.a, summand.weight / known_value(node.b, summand.row)));
        }
        return is_known(node.b);
    case sum_of_rows:
        // It comes back for its next row.
        if (summand.row + 1 < program_.nodes[node.a].rows.count) {
            pending_.push_back({summand.node, summand.row + 1, summand.weight});
        }
        queue(node.a, 1);
        return true;
    default:
        return false;
    }
}

sg::terms::Row LinearWalk::split(Summand whole, const std::function<void(Summand)>& visit) {
    constexpr std::size_t usual_entries = 4;
    sg::terms::Row affine;
    affine.entries.reserve(usual_entries);
    const std::size_t outer = pending_.size();
    pending_.push_back(whole);
    while (pending_.size() > outer) {
        const Summand summand = pending_.back();
        pending_.pop_back();
        count_step();
        const Node& node = node_of(summand);
        if (!std::isfinite(summand.weight)) {
            throw HasNoTerms();
        }
        if (summand.weight == 0 && is_leaf(node.operation)) {
            continue;
        }
        if (node.shape.is_known) {
            affine.rhs -= summand.weight * known_value(summand.node, summand.row);
        } else if (node.operation == Operation::variable) {
            affine.entries.push_back({node.a, summand.weight});
        } else if (node.operation == Operation::gather) {
            affine.entries.push_back({(*program_.gathers[node.a])[summand.row], summand.weight});
        } else if (!descend(summand) && summand.weight != 0) {
            visit(summand);
        }
    }
    if (!std::isfinite(affine.rhs)) {
        throw HasNoTerms();
    }
    return affine;
}

} // namespace formula
