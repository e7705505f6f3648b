#include "common/formula/graph.hpp"

#include "common/formula/loop.hpp"

namespace formula {
namespace {

constexpr const char* no_finite_value = "this has no finite value, whatever the variables are";

Column stored(std::vector<double> values) {
    auto storage = std::make_shared<const std::vector<double>>(std::move(values));
    return {.first = storage->data(), .storage = storage};
}

template <class Item> NodeId append(std::vector<Item>& items, Item item) {
    items.push_back(std::move(item));
    return static_cast<NodeId>(items.size() - 1);
}

} // namespace

NodeId Graph::add(const Node& node) {
    cells_ += node.rows.exist() ? node.rows.count : 0;
    return append(program_.nodes, node);
}

NodeId Graph::constant(double value) {
    const auto [entry, is_new] = constants_.try_emplace(value);
    if (is_new) {
        entry->second = add({.shape = constant_shape(value)});
    }
    return entry->second;
}

NodeId Graph::folded(Position position, double value) {
    if (!std::isfinite(value)) {
        reject(source_, position, no_finite_value);
    }
    return constant(value);
}

NodeId Graph::variable(const Variables::Key& key, Position position) {
    const std::uint32_t number = variables_.number_of(key, position);
    const auto [entry, is_new] = variable_nodes_.try_emplace(number);
    if (is_new) {
        entry->second = add({Operation::variable, number, number, position, {}, variable_shape()});
    }
    return entry->second;
}

NodeId Graph::column(Rows rows, Column values, Position position) {
    const Shape shape = known_shape(finite_range(values, rows, position));
    const NodeId number = append(program_.columns, std::move(values));
    return add({Operation::column, number, number, position, rows, shape});
}

NodeId Graph::column(Rows rows, std::vector<double> values, Position position) {
    return column(rows, stored(std::move(values)), position);
}

NodeId Graph::gather(Rows rows, std::vector<std::uint32_t> variables, Position position) {
    const NodeId number = append(program_.gathers, std::make_shared<Gather::element_type>(std::move(variables)));
    return add({Operation::gather, number, number, position, rows, variable_shape()});
}

Rows Graph::common_rows(Rows a, Rows b) {
    if (a.exist() && b.exist() && a.of != b.of) {
        throw NeedsUnrolling();
    }
    return a.exist() ? a : b;
}

bool Graph::are_same(NodeId a, NodeId b) const {
    const Node& left = (*this)[a];
    const Node& right = (*this)[b];
    return a == b || (left.operation == Operation::gather && right.operation == Operation::gather &&
                      *program_.gathers[left.a] == *program_.gathers[right.a]);
}

NodeId Graph::apply(Operation operation, Position position, NodeId a, NodeId b) {
    const std::optional<double> left = (*this)[a].shape.constant;
    const std::optional<double> right = (*this)[b].shape.constant;
    if (left && right) {
        return folded(position, formula::apply(operation, *left, *right));
    }
    const Rows rows = common_rows((*this)[a].rows, (*this)[b].rows);
    if (operation == Operation::divide && right == 0) {
        reject(source_, position, "this divides by zero");
    }
    if (operation == Operation::power && right == 1) {
        return a;
    }
    if ((operation == Operation::power && right == 2) || (operation == Operation::multiply && are_same(a, b))) {
        return apply(Operation::square, position, a);
    }
    if ((*this)[a].shape.is_known && (*this)[b].shape.is_known) {
        return add({operation, a, b, position, rows, known_shape({})});
    }
    settle(a);
    settle(b);
    return add({operation, a, b, position, rows, shape_of(operation, (*this)[a].shape, (*this)[b].shape)});
}

NodeId Graph::reduce(Operation reduction, Position position, NodeId a) {
    const Node operand = (*this)[a];
    if (!operand.shape.is_known) {
        return add({reduction, a, a, position, {}, reduced_shape(reduction, operand.shape, operand.rows.count)});
    }
    const Column column = values_of(a);
    const Eigen::Map<const sg::Vector, 0, Eigen::InnerStride<>> values(column.first, operand.rows.count,
                                                                       Eigen::InnerStride<>(column.stride));
    if (reduction == Operation::sum_of_rows) {
        return folded(position, values.sum());
    }
    return constant(reduction == Operation::max_of_rows ? values.maxCoeff() : values.minCoeff());
}

void Graph::settle(NodeId id) {
    Node& node = program_.nodes[id];
    if (!node.shape.is_known || std::isfinite(node.shape.range.lower)) {
        return;
    }
    Column values = values_of(id);
    node.shape = known_shape(finite_range(values, node.rows, node.position));
    if (node.rows.count <= spare_cells_) {
        spare_cells_ -= node.rows.count;
        node.operation = Operation::column;
        node.a = node.b = append(program_.columns, std::move(values));
    }
}

Interval Graph::finite_range(const Column& values, Rows rows, Position position) const {
    Interval range = {values[0], values[0]};
    for (sg::Index row = 0; row < rows.count; ++row) {
        if (!std::isfinite(values[row])) {
            reject(source_, position, no_finite_value + Fault{position, rows.of, row}.row_text());
        }
        range = {std::min(range.lower, values[row]), std::max(range.upper, values[row])};
    }
    return range;
}

Column Graph::values_of(NodeId known) const {
    if ((*this)[known].operation == Operation::column) {
        return program_.columns[(*this)[known].a];
    }
    const Program program = extract(known, {});
    std::vector<double> values((*this)[known].rows.count);
    if (const auto fault = Loop(program, static_cast<NodeId>(program.nodes.size() - 1)).tabulate(values)) {
        reject(source_, fault->position, no_finite_value + fault->row_text());
    }
    return stored(std::move(values));
}

std::vector<NodeId> Graph::needed_for(NodeId output) const {
    is_marked_.resize(program_.nodes.size());
    std::vector<NodeId> needed = {output};
    for (std::size_t i = 0; i < needed.size(); ++i) {
        const Node& node = (*this)[needed[i]];
        for (const NodeId operand : {node.a, node.b}) {
            if (!is_leaf(node.operation) && !is_marked_[operand]) {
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

std::vector<std::uint32_t> Graph::variables_of(NodeId output) const {
    std::vector<std::uint32_t> numbers;
    for (const NodeId id : needed_for(output)) {
        if (const Node& node = (*this)[id]; node.operation == Operation::variable) {
            numbers.push_back(node.a);
        } else if (node.operation == Operation::gather) {
            numbers.insert(numbers.end(), program_.gathers[node.a]->begin(), program_.gathers[node.a]->end());
        }
    }
    return numbers;
}

Program Graph::extract(NodeId output, std::span<const std::uint32_t> places) const {
    const std::vector<NodeId> needed = needed_for(output);
    const auto new_id = [&](NodeId id) {
        return static_cast<NodeId>(std::lower_bound(needed.begin(), needed.end(), id) - needed.begin());
    };
    Program part;
    part.nodes.reserve(needed.size());
    for (const NodeId id : needed) {
        Node& node = part.nodes.emplace_back((*this)[id]);
        if (node.operation == Operation::variable) {
            node.a = node.b = places[node.a];
        } else if (node.operation == Operation::column) {
            node.a = node.b = append(part.columns, program_.columns[node.a]);
        } else if (node.operation == Operation::gather) {
            std::vector<std::uint32_t> numbers = *program_.gathers[node.a];
            std::transform(numbers.begin(), numbers.end(), numbers.begin(), [&](std::uint32_t v) { return places[v]; });
            node.a = node.b = append(part.gathers, std::make_shared<Gather::element_type>(std::move(numbers)));
        } else if (node.operation != Operation::constant) {
            node.a = new_id(node.a);
            node.b = new_id(node.b);
        }
    }
    return part;
}

} // namespace formula
