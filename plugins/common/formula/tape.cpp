#include "common/formula/tape.hpp"

namespace formula {

Tape::Tape(Program program)
    : program_(std::move(program)), values_(program_.nodes.size()), adjoints_(program_.nodes.size()) {
    for (NodeId id = 0; id < program_.nodes.size(); ++id) {
        const Node& node = program_.nodes[id];
        if (node.shape.constant) {
            values_[id] = *node.shape.constant;
        } else if (node.operation == Operation::variable) {
            inputs_.push_back({id, node.a});
        } else if (is_reduction(node.operation)) {
            instructions_.push_back({node.operation, node.a, static_cast<NodeId>(loops_.size()), id});
            loops_.emplace_back(program_, node.a);
        } else if (!node.rows.exist()) {
            instructions_.push_back({node.operation, node.a, node.b, id});
        }
    }
}

double Tape::evaluate(sg::In x) {
    return forward(x, false);
}

void Tape::subgradient(sg::Out g) {
    if (!loops_.empty()) {
        forward(latest_x_, true);
    }
    backward(g);
}

double Tape::evaluate(sg::In x, sg::Out g) {
    const double value = forward(x, g.size() != 0);
    if (g.size() != 0 && !std::isnan(value)) {
        backward(g);
    }
    return value;
}

double Tape::forward(sg::In x, bool with_slopes) {
    if (!loops_.empty()) {
        latest_x_ = x;
    }
    for (const Input& input : inputs_) {
        values_[input.node] = x[input.variable];
    }
    const Loop::Point point = {sg::ConstMap(x.data(), x.size()), values_, host_};
    for (const auto [operation, a, b, result] : instructions_) {
        values_[result] = is_reduction(operation) ? loops_[b].reduce(operation, point, with_slopes)
                                                  : apply(operation, values_[a], values_[b]);
        if (std::isnan(values_[result])) [[unlikely]] {
            const Fault here = {.position = program_.nodes[result].position};
            fault_ = is_reduction(operation) ? loops_[b].fault().value_or(here) : here;
            return sg::undefined;
        }
    }
    return values_.back();
}

void Tape::backward(sg::Out g) {
    g.setZero();
    std::fill(adjoints_.begin(), adjoints_.end(), 0);
    adjoints_.back() = 1;
    for (std::size_t i = instructions_.size(); i-- > 0;) {
        const auto [operation, a, b, result] = instructions_[i];
        const double adjoint = adjoints_[result];
        // Skipping spares the inactive pieces of a max, and their slopes need not be finite.
        if (adjoint == 0) {
            continue;
        }
        if (is_reduction(operation)) {
            loops_[b].add_slopes(adjoint, adjoints_, g);
        } else {
            const Slopes partial = slopes(operation, values_[a], values_[b], values_[result]);
            adjoints_[a] += adjoint * partial.a;
            adjoints_[b] += adjoint * partial.b;
        }
    }
    for (const Input& input : inputs_) {
        g[input.variable] += adjoints_[input.node];
    }
}

Shape Tape::shape_within(sg::In lower, sg::In upper) const {
    std::vector<Shape> shapes;
    shapes.reserve(program_.nodes.size());
    for (const Node& node : program_.nodes) {
        if (node.shape.is_known) {
            shapes.push_back(node.shape);
        } else if (node.operation == Operation::variable) {
            shapes.push_back(variable_shape({lower[node.a], upper[node.a]}));
        } else if (node.operation == Operation::gather) {
            Interval hull = {sg::infinity, -sg::infinity};
            for (const std::uint32_t variable : *program_.gathers[node.a]) {
                hull = {std::min(hull.lower, lower[variable]), std::max(hull.upper, upper[variable])};
            }
            shapes.push_back(variable_shape(hull));
        } else if (is_reduction(node.operation)) {
            shapes.push_back(reduced_shape(node.operation, shapes[node.a], program_.nodes[node.a].rows.count));
        } else {
            shapes.push_back(shape_of(node.operation, shapes[node.a], shapes[node.b]));
        }
    }
    return shapes.back();
}

} // namespace formula
