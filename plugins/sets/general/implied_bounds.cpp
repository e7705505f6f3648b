#include "implied_bounds.hpp"

namespace general {
namespace {

using formula::Interval;
using formula::NodeId;
using formula::Operation;

/// A pass carries a bound from one constraint to the earlier ones. A longer chain is left to the search for the extent.
constexpr int passes = 3;

/// Moves the ends outwards by more than the error of any one operation.
Interval widened(Interval range) {
    constexpr double share = 1e-12;
    return {range.lower * (range.lower > 0 ? 1 - share : 1 + share),
            range.upper * (range.upper > 0 ? 1 + share : 1 - share)};
}

Interval applied(Operation operation, Interval a, Interval b) {
    return widened(formula::range_of(operation, a, b));
}

Interval around_zero(double radius) {
    return {-radius, radius};
}

/// The range of each node in each of its rows.
class Propagation {
public:
    Propagation(const formula::Constraint& constraint, Bounds& box)
        : program_(constraint.tape.program()), box_(box), ranges_(program_.nodes.size()) {
        const auto count = static_cast<NodeId>(ranges_.size());
        for (NodeId id = 0; id < count; ++id) {
            for (std::uint32_t row = 0; row < program_.nodes[id].rows.count; ++row) {
                ranges_[id].push_back(range_of(program_.nodes[id], row));
            }
        }
        narrow(count - 1, 0, {constraint.is_equality ? 0 : -sg::infinity, 0});
        for (NodeId id = count; id-- > 0;) {
            for (std::uint32_t row = 0; row < ranges_[id].size(); ++row) {
                narrow_operands(program_.nodes[id], row, ranges_[id][row]);
            }
        }
    }

private:
    Interval& at(NodeId id, std::uint32_t row) { return ranges_[id][ranges_[id].size() > 1 ? row : 0]; }

    [[nodiscard]] sg::Index variable_of(const formula::Node& node, std::uint32_t row) const {
        return node.operation == Operation::gather ? (*program_.gathers[node.a])[row] : node.a;
    }

    Interval range_of(const formula::Node& node, std::uint32_t row) {
        using enum Operation;
        if (node.shape.constant || node.operation == column) {
            const double value = node.shape.constant ? *node.shape.constant : program_.columns[node.a][row];
            return {value, value};
        }
        if (formula::is_leaf(node.operation)) {
            return {box_.lower[variable_of(node, row)], box_.upper[variable_of(node, row)]};
        }
        if (!formula::is_reduction(node.operation)) {
            return applied(node.operation, at(node.a, row), at(node.b, row));
        }
        const Operation pairwise = node.operation == sum_of_rows ? add : node.operation == max_of_rows ? max : min;
        Interval range = at(node.a, 0);
        for (std::uint32_t k = 1; k < ranges_[node.a].size(); ++k) {
            range = applied(pairwise, range, at(node.a, k));
        }
        return range;
    }

    /// An end that is NaN changes nothing.
    void narrow(NodeId id, std::uint32_t row, Interval to) {
        Interval& range = at(id, row);
        range = {std::fmax(range.lower, widened(to).lower), std::fmin(range.upper, widened(to).upper)};
    }

    void narrow_summands(NodeId id, Interval sum) {
        const std::vector<Interval> summands = ranges_[id];
        std::vector<Interval> later(summands.size(), {0, 0});
        for (std::size_t k = summands.size() - 1; k > 0; --k) {
            later[k - 1] = applied(Operation::add, later[k], summands[k]);
        }
        for (std::uint32_t k = 0; k < summands.size(); ++k) {
            narrow(id, k, applied(Operation::subtract, sum, later[k]));
            sum = applied(Operation::subtract, sum, summands[k]);
        }
    }

    void narrow_factor(NodeId id, std::uint32_t row, Interval product, Interval other) {
        if (other.lower > 0 || other.upper < 0) {
            narrow(id, row, applied(Operation::divide, product, other));
        }
    }

    void narrow_operands(const formula::Node& node, std::uint32_t row, Interval result) {
        using enum Operation;
        const Interval at_most = {.upper = result.upper};
        const Interval at_least = {.lower = result.lower};
        if (node.shape.is_known) {
            return;
        }
        if (formula::is_leaf(node.operation)) {
            const sg::Index j = variable_of(node, row);
            box_.lower[j] = std::max(box_.lower[j], result.lower);
            box_.upper[j] = std::min(box_.upper[j], result.upper);
            return;
        }
        const Interval a = at(node.a, row);
        const Interval b = at(node.b, row);
        switch (node.operation) {
        case sum_of_rows:
            return narrow_summands(node.a, result);
        case max_of_rows:
        case min_of_rows:
            for (std::uint32_t k = 0; k < ranges_[node.a].size(); ++k) {
                narrow(node.a, k, node.operation == max_of_rows ? at_most : at_least);
            }
            return;
        case max:
        case min:
            narrow(node.a, row, node.operation == max ? at_most : at_least);
            return narrow(node.b, row, node.operation == max ? at_most : at_least);
        case add:
            narrow(node.a, row, applied(subtract, result, b));
            return narrow(node.b, row, applied(subtract, result, a));
        case subtract:
            narrow(node.a, row, applied(add, result, b));
            return narrow(node.b, row, applied(subtract, a, result));
        case multiply:
            narrow_factor(node.a, row, result, b);
            return narrow_factor(node.b, row, result, a);
        case divide:
            return narrow(node.a, row, applied(multiply, result, b));
        case power:
            if (b.lower == b.upper && b.lower > 0 && formula::range_of(power, a, b).nonnegative()) {
                narrow(node.a, row, around_zero(std::pow(result.upper, 1 / b.lower)));
            }
            return;
        case negate:
            return narrow(node.a, row, {-result.upper, -result.lower});
        case abs:
            return narrow(node.a, row, around_zero(result.upper));
        case square:
            return narrow(node.a, row, around_zero(std::sqrt(result.upper)));
        case sqrt:
            return narrow(node.a, row, applied(square, result, result));
        case exp:
            return narrow(node.a, row, applied(log, result, result));
        case log:
            return narrow(node.a, row, applied(exp, result, result));
        default:
            return;
        }
    }

    const formula::Program& program_;
    Bounds& box_;
    std::vector<std::vector<Interval>> ranges_;
};

} // namespace

Bounds implied_bounds(const std::vector<formula::Constraint>& constraints, Bounds box) {
    for (int pass = 0; pass < passes; ++pass) {
        for (const formula::Constraint& constraint : constraints) {
            const Propagation propagation(constraint, box);
            if ((box.lower.array() > box.upper.array()).any()) {
                refuse_empty();
            }
        }
    }
    return box;
}

} // namespace general
