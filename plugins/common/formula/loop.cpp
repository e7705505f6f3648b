#include "common/formula/loop.hpp"

#include <map>

namespace formula {
namespace {

/// Enough work to be worth handing to a thread.
constexpr sg::Index rows_per_part = 16384;

/// A block of about 32 kB stays in the first cache. Its columns are whole cache lines, and so are aligned alike.
sg::Index block_rows(sg::Index registers, sg::Index rows) {
    constexpr sg::Index cells = 2048;
    constexpr sg::Index line = 8;
    constexpr sg::Index fewest = 32; // below this, calling a kernel costs more than its loop
    return (std::min(rows, std::max(cells / registers, fewest)) + line - 1) / line * line;
}

/// The nodes with rows that `output` needs and their operands, in the order of their registers.
std::vector<NodeId> nodes_in_loop(const Program& program, NodeId output) {
    enum Group { scalar, column, gather, step };
    std::map<NodeId, Group> groups;
    for (std::vector<NodeId> pending = {output}; !pending.empty();) {
        const NodeId id = pending.back();
        pending.pop_back();
        const Node& node = program.nodes[id];
        const Group leaf = node.operation == Operation::column ? column : gather;
        const Group group = !node.rows.exist() ? scalar : (is_leaf(node.operation) ? leaf : step);
        if (groups.emplace(id, group).second && group == step) {
            pending.insert(pending.end(), {node.a, node.b});
        }
    }
    std::vector<NodeId> nodes;
    for (const Group wanted : {scalar, column, gather, step}) {
        for (const auto& [id, group] : groups) {
            if (group == wanted) {
                nodes.push_back(id);
            }
        }
    }
    return nodes;
}

bool is_beyond(Operation reduction, double value, double best) {
    return reduction == Operation::max_of_rows ? value > best : value < best;
}

} // namespace

Loop::Loop(const Program& program, NodeId output) : rows_(program.nodes[output].rows) {
    std::map<NodeId, Register> registers;
    for (const NodeId id : nodes_in_loop(program, output)) {
        registers.emplace(id, std::ssize(registers));
        const Node& node = program.nodes[id];
        if (!node.rows.exist()) {
            scalars_.push_back({id, node.shape.constant});
        } else if (node.operation == Operation::column) {
            columns_.push_back(program.columns[node.a]);
        } else if (node.operation == Operation::gather) {
            gathers_.push_back(program.gathers[node.a]);
        } else {
            Kernel kernel = kernel_of(node.operation);
            kernel.backward_a = program.nodes[node.a].shape.is_known ? nullptr : kernel.backward_a;
            kernel.backward_b = program.nodes[node.b].shape.is_known ? nullptr : kernel.backward_b;
            steps_.push_back({kernel, registers.at(node.a), registers.at(node.b), node.position});
        }
    }
}

Loop::Block Loop::new_block(const Point& point, sg::Index rows, bool with_slopes) const {
    const sg::Index registers = first_result() + std::ssize(steps_);
    Block block;
    block.values.resize(block_rows(registers, rows), registers);
    block.adjoints.setZero(block.values.rows(), with_slopes ? registers : 0);
    for (Register r = 0; const Scalar& scalar : scalars_) {
        block.values.col(r++).setConstant(scalar.constant ? *scalar.constant : point.values[scalar.node]);
    }
    return block;
}

void Loop::forward(Block& block, const Point& point, sg::Index first, sg::Index rows) const {
    const auto values = [&](Register r) { return &block.values(0, r); };
    Register r = std::ssize(scalars_);
    for (const Column& column : columns_) {
        double* loaded = values(r++);
        for (sg::Index i = 0; i < rows; ++i) {
            loaded[i] = column[first + i];
        }
    }
    for (const Gather& gather : gathers_) {
        std::transform(gather->begin() + first, gather->begin() + first + rows, values(r++),
                       [&](std::uint32_t variable) { return point.x[variable]; });
    }
    for (const Step& step : steps_) {
        step.kernel.forward({rows, values(step.a), values(step.b)}, values(r++));
    }
}

void Loop::backward(Block& block, sg::Index first, sg::Index rows) {
    const auto values = [&](Register r) { return &block.values(0, r); };
    const auto adjoints = [&](Register r) { return &block.adjoints(0, r); };
    // Those of the scalars add up over the blocks.
    const Register last = block.values.cols() - 1;
    std::fill(adjoints(first_gather()), adjoints(last), 0.0);
    std::fill_n(adjoints(last), rows, 1.0);
    for (Register r = last; r >= first_result(); --r) {
        const Step& step = steps_[r - first_result()];
        const Operands operands = {rows, values(step.a), values(step.b)};
        if (step.kernel.backward_a != nullptr) {
            step.kernel.backward_a(operands, values(r), adjoints(r), adjoints(step.a));
        }
        if (step.kernel.backward_b != nullptr) {
            step.kernel.backward_b(operands, values(r), adjoints(r), adjoints(step.b));
        }
    }
    for (sg::Index k = 0; k < std::ssize(gathers_); ++k) {
        std::copy_n(adjoints(first_gather() + k), rows, &gather_slopes_(first - first_sloped_row_, k));
    }
}

Fault Loop::fault_in(const Block& block, sg::Index first, sg::Index row) const {
    const bool is_nan = std::isnan(block.values(row, block.values.cols() - 1));
    Fault fault = {.of = rows_.of, .row = first + row};
    for (Register r = block.values.cols() - 1; r >= first_result(); --r) {
        if (is_nan ? std::isnan(block.values(row, r)) : !std::isfinite(block.values(row, r))) {
            fault.position = steps_[r - first_result()].position;
        }
    }
    return fault;
}

Loop::Part Loop::reduce_part(Operation reduction, const Point& point, sg::Index first, sg::Index end,
                             bool with_slopes) {
    Block block = new_block(point, end - first, with_slopes);
    const double* results = &block.values(0, block.values.cols() - 1);
    Part part;
    for (sg::Index start = first; start < end; start += block.values.rows()) {
        const sg::Index rows = std::min(block.values.rows(), end - start);
        forward(block, point, start, rows);
        const double sum = sg::ConstMap(results, rows).sum();
        for (sg::Index i = 0; std::isnan(sum) && i < rows; ++i) {
            if (std::isnan(results[i])) {
                return {.fault = fault_in(block, start, i)};
            }
        }
        if (reduction == Operation::sum_of_rows) {
            part.value += sum;
        }
        for (sg::Index i = 0; reduction != Operation::sum_of_rows && i < rows; ++i) {
            if (start + i == first || is_beyond(reduction, results[i], part.value)) {
                part.value = results[i];
                part.row = start + i;
            }
        }
        if (with_slopes) {
            backward(block, start, rows);
        }
    }
    part.scalar_slopes.resize(with_slopes ? std::ssize(scalars_) : 0);
    for (Register r = 0; r < part.scalar_slopes.size(); ++r) {
        part.scalar_slopes[r] = block.adjoints.col(r).sum();
    }
    return part;
}

double Loop::reduce(Operation reduction, const Point& point, bool with_slopes) {
    const bool is_sum = reduction == Operation::sum_of_rows;
    if (with_slopes) {
        gather_slopes_.resize(is_sum ? rows_.count : 1, std::ssize(gathers_));
    }
    std::vector<Part> parts((rows_.count + rows_per_part - 1) / rows_per_part);
    const auto work = [&](sg::Index k) {
        const sg::Index end = std::min<sg::Index>((k + 1) * rows_per_part, rows_.count);
        parts[k] = reduce_part(reduction, point, k * rows_per_part, end, with_slopes && is_sum);
    };
    if (point.host.raw() != nullptr && parts.size() > 1) {
        point.host.parallel_for(std::ssize(parts), work);
    } else {
        for (sg::Index k = 0; k < std::ssize(parts); ++k) {
            work(k);
        }
    }

    Part whole = std::move(parts.front());
    for (auto part = parts.begin() + 1; part != parts.end() && !whole.fault; ++part) {
        if (part->fault || (!is_sum && is_beyond(reduction, part->value, whole.value))) {
            whole = std::move(*part);
        } else if (is_sum) {
            whole.value += part->value;
            whole.scalar_slopes += part->scalar_slopes;
        }
    }
    fault_ = whole.fault;
    if (fault_) {
        return sg::undefined;
    }
    if (with_slopes && !is_sum) {
        first_sloped_row_ = whole.row;
        whole = reduce_part(reduction, point, whole.row, whole.row + 1, true);
    }
    scalar_slopes_ = std::move(whole.scalar_slopes);
    return whole.value;
}

void Loop::add_slopes(double weight, std::span<double> adjoints, sg::Out g) const {
    for (Register r = 0; const Scalar& scalar : scalars_) {
        adjoints[scalar.node] += weight * scalar_slopes_[r++];
    }
    for (sg::Index k = 0; k < std::ssize(gathers_); ++k) {
        const std::uint32_t* variables = gathers_[k]->data() + first_sloped_row_;
        for (sg::Index i = 0; i < gather_slopes_.rows(); ++i) {
            g[variables[i]] += weight * gather_slopes_(i, k);
        }
    }
}

std::optional<Fault> Loop::tabulate(std::span<double> rows) const {
    const Point none = {sg::ConstMap(nullptr, 0), {}, sg::Host()};
    Block block = new_block(none, rows_.count, false);
    for (sg::Index first = 0; first < rows_.count; first += block.values.rows()) {
        const sg::Index count = std::min<sg::Index>(block.values.rows(), rows_.count - first);
        forward(block, none, first, count);
        for (sg::Index i = 0; i < count; ++i) {
            rows[first + i] = block.values(i, block.values.cols() - 1);
            if (!std::isfinite(rows[first + i])) {
                return fault_in(block, first, i);
            }
        }
    }
    return std::nullopt;
}

} // namespace formula
