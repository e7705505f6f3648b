// A convex summand of the objective becomes a term. One that lies inside another, or in a constraint, becomes an extra
// variable that is at least as large: its epigraph. Each step checks the signs that make this exact.
#include "common/formula/terms.hpp"

#include "common/formula/linear_walk.hpp"

namespace formula {
namespace {

using sg::terms::Row;

/// sum += factor * row
void add_multiple(Row& sum, const Row& row, double factor) {
    for (const auto [variable, value] : row.entries) {
        sum.entries.push_back({variable, factor * value});
    }
    sum.rhs += factor * row.rhs;
}

/// Whether the difference of two rows keeps the digits of both constants, which a loose floor such as -1e17 would not.
bool subtracts_well(const Row& first, const Row& second) {
    constexpr double most_ratio = 1e3;
    const auto is_zero = [](const Row& row) { return row.entries.empty() && row.rhs == 0; };
    double scale = std::min(std::abs(first.rhs), std::abs(second.rhs));
    for (const Row* row : {&first, &second}) {
        for (const auto [variable, value] : row->entries) {
            scale = std::max(scale, std::abs(value));
        }
    }
    return is_zero(first) || is_zero(second) || std::abs(first.rhs - second.rhs) <= most_ratio * scale;
}

/// Whether the node is defined everywhere and of a kind that terms can hold.
bool may_have_terms(const Program& program, const Node& node) {
    using enum Operation;
    if (node.operation == sqrt || node.operation == divide) {
        const Shape& last = program.nodes[node.b].shape;
        return node.operation == sqrt ? last.range.nonnegative() : last.is_known;
    }
    return node.shape.is_known || (node.operation <= abs && node.operation != power);
}

double most_steps_for(const Program& program, std::int64_t memory) {
    constexpr double steps_for_any = 1e7; // about a tenth of a second
    constexpr double steps_per_cell = 16; // a definition that is used several times is walked as often
    constexpr double bytes_per_step = 16; // a step makes at most one entry of the matrix
    double cells = 0;
    for (const Node& node : program.nodes) {
        cells += node.rows.count;
    }
    return std::min(steps_for_any + steps_per_cell * cells, static_cast<double>(memory) / bytes_per_step);
}

class Translator {
public:
    Translator(const Program& program, sg::terms::Builder& builder, std::int64_t memory)
        : program_(program), builder_(builder), walk_(program, most_steps_for(program, memory)) {
        if (!std::ranges::all_of(program.nodes, [&](const Node& node) { return may_have_terms(program, node); })) {
            throw HasNoTerms();
        }
    }

    void minimise(double sign) {
        add_affine(walk_.split(whole(sign), [this](Summand summand) { add_term(summand); }), 1);
    }

    /// Gives the kink whose slope is the constraint's multiplier.
    sg::Index constrain(bool is_equality) {
        if (is_equality) {
            return builder_.add_kink(walk_.split(whole(1), refuse), -sg::infinity, sg::infinity);
        }
        std::vector<Row> squares;
        Row excess = bound_but_squares(whole(1), squares);
        if (!squares.empty() && excess.entries.empty() && excess.rhs > 0) {
            // |r|^2 <= c is better scaled as |r| <= sqrt(c). The factor keeps the slope, and so the multiplier.
            const double radius = std::sqrt(excess.rhs);
            excess = {{{above_norm(std::move(squares)), 2 * radius}}, 2 * excess.rhs};
        } else if (!squares.empty()) {
            excess.entries.push_back({above_squares(std::move(squares)), 1});
        }
        return builder_.add_kink(excess, 0, sg::infinity);
    }

private:
    [[noreturn]] static void refuse(Summand /*summand*/) { throw HasNoTerms(); }

    [[nodiscard]] Summand whole(double sign) const { return {static_cast<NodeId>(program_.nodes.size() - 1), 0, sign}; }
    [[nodiscard]] Operation operation_of(Summand summand) const { return walk_.node_of(summand).operation; }
    [[nodiscard]] Summand inner(Summand summand, double weight = 1) const {
        return walk_.operand(summand, walk_.node_of(summand).a, weight);
    }
    [[nodiscard]] bool is_maximum(Summand summand) const {
        using enum Operation;
        const Operation operation = operation_of(summand);
        return summand.weight > 0 ? operation == max || operation == max_of_rows
                                  : operation == min || operation == min_of_rows;
    }
    [[nodiscard]] bool is_convex(Summand summand, Operation operation) const {
        return summand.weight > 0 && operation_of(summand) == operation;
    }

    void add_affine(const Row& row, double weight) {
        for (const auto [variable, value] : row.entries) {
            builder_.add_linear(variable, weight * value);
        }
        builder_.add_constant(-weight * row.rhs);
    }

    void add_term(Summand summand) {
        const double weight = std::abs(summand.weight);
        if (is_convex(summand, Operation::abs)) {
            builder_.add_kink(magnitude(inner(summand)), -weight, weight);
        } else if (is_convex(summand, Operation::square) && operation_of(inner(summand)) == Operation::sqrt) {
            for (const Row& row : rows_under_root(inner(summand))) {
                builder_.add_square(row, 2 * weight);
            }
        } else if (is_convex(summand, Operation::square)) {
            builder_.add_square(magnitude(inner(summand)), 2 * weight);
        } else if (is_convex(summand, Operation::sqrt)) {
            builder_.add_norm(rows_under_root(summand), weight);
        } else if (std::vector<Row> pieces = pieces_of(summand);
                   pieces.size() == 2 && subtracts_well(pieces[0], pieces[1])) {
            // max(p, q) = q + max(p - q, 0) needs no extra variable.
            const std::size_t shorter = pieces[0].entries.size() < pieces[1].entries.size() ? 0 : 1;
            add_affine(pieces[shorter], weight);
            add_multiple(pieces[1 - shorter], pieces[shorter], -1);
            builder_.add_kink(pieces[1 - shorter], 0, weight);
        } else {
            builder_.add_linear(above_pieces(std::move(pieces)), weight);
        }
    }

    /// A row that is at least the summand, and can equal it.
    Row bound(Summand summand) {
        std::vector<Row> squares;
        Row row = bound_but_squares(summand, squares);
        if (!squares.empty()) {
            row.entries.push_back({above_squares(std::move(squares)), 1});
        }
        return row;
    }

    /// The same, once the squares of the rows that this adds to `squares` are counted too.
    Row bound_but_squares(Summand summand, std::vector<Row>& squares) {
        // Definitions can nest more deeply than the stack allows.
        constexpr int deepest = 100;
        if (++depth_ > deepest) {
            throw HasNoTerms();
        }
        Row extra;
        Row row = walk_.split(summand, [&](Summand curved) {
            if (is_convex(curved, Operation::square)) {
                squares.push_back(root_of_square(curved));
            } else if (is_convex(curved, Operation::sqrt)) {
                extra.entries.push_back({above_norm(rows_under_root(curved)), curved.weight});
            } else {
                extra.entries.push_back({above_pieces(pieces_of(curved)), std::abs(curved.weight)});
            }
        });
        add_multiple(row, extra, 1);
        --depth_;
        return row;
    }

    /// A row whose magnitude is at least that of the summand, and can equal it.
    Row magnitude(Summand summand) {
        while (operation_of(summand) == Operation::abs) {
            summand = inner(summand, summand.weight);
        }
        const Shape& shape = walk_.node_of(summand).shape;
        if (shape.affine()) {
            return walk_.split(summand, refuse);
        }
        if (!shape.range.nonnegative() && !shape.range.nonpositive()) {
            throw HasNoTerms();
        }
        return bound({summand.node, summand.row, shape.range.nonnegative() ? summand.weight : -summand.weight});
    }

    Row root_of_square(Summand square) { return magnitude(inner(square, std::sqrt(square.weight))); }

    /// The rows whose norm is this square root of a sum of squares and a constant.
    std::vector<Row> rows_under_root(Summand root) {
        std::vector<Row> rows;
        const Row rest = bound_but_squares(inner(root), rows);
        if (!rest.entries.empty() || rest.rhs > 0) {
            throw HasNoTerms();
        }
        if (rest.rhs < 0) {
            rows.push_back({.rhs = std::sqrt(-rest.rhs)});
        }
        return rows;
    }

    /// The rows whose maximum is the summand over the size of its weight.
    std::vector<Row> pieces_of(Summand maximum) {
        if (!is_maximum(maximum) && !is_convex(maximum, Operation::abs)) {
            throw HasNoTerms();
        }
        std::vector<Row> pieces;
        std::vector<Summand> pending = {{maximum.node, maximum.row, std::copysign(1.0, maximum.weight)}};
        while (!pending.empty()) {
            const Summand piece = pending.back();
            pending.pop_back();
            walk_.count_step();
            const Node& node = walk_.node_of(piece);
            if (node.shape.is_known || !(is_maximum(piece) || is_convex(piece, Operation::abs))) {
                pieces.push_back(bound(piece));
            } else if (node.operation == Operation::abs) {
                Row opposite;
                add_multiple(opposite, pieces.emplace_back(magnitude(inner(piece))), -1);
                pieces.push_back(std::move(opposite));
            } else if (is_reduction(node.operation)) {
                for (std::uint32_t row = program_.nodes[node.a].rows.count; row-- > 0;) {
                    pending.push_back({node.a, row, piece.weight});
                }
            } else {
                pending.insert(pending.end(), {walk_.operand(piece, node.b, piece.weight), inner(piece, piece.weight)});
            }
        }
        return pieces;
    }

    // Each of these gives a new variable t that is at least the function named.

    sg::Index above_pieces(std::vector<Row> pieces) {
        const sg::Index t = builder_.add_variable();
        for (Row& piece : pieces) {
            piece.entries.push_back({t, -1});
            builder_.add_kink(piece, 0, sg::infinity);
        }
        return t;
    }

    sg::Index above_norm(std::vector<Row> rows) {
        const sg::Index t = builder_.add_variable();
        rows.insert(rows.begin(), Row{{{t, 1}}, 0});
        builder_.add_cone(rows);
        return t;
    }

    /// |r|^2 <= t is the cone |((t - 1) / 2, r)| <= (t + 1) / 2.
    sg::Index above_squares(std::vector<Row> rows) {
        const sg::Index t = builder_.add_variable();
        rows.insert(rows.begin(), {Row{{{t, 0.5}}, -0.5}, Row{{{t, 0.5}}, 0.5}});
        builder_.add_cone(rows);
        return t;
    }

    const Program& program_;
    sg::terms::Builder& builder_;
    LinearWalk walk_;
    int depth_ = 0;
};

} // namespace

std::optional<sg::Terms> terms_of(const Compiled& objective, double sign, std::int64_t memory) {
    sg::terms::Builder builder(std::ssize(objective.variables));
    try {
        Translator(objective.tape.program(), builder, memory).minimise(sign);
    } catch (const HasNoTerms&) {
        return std::nullopt;
    }
    return std::move(builder).finish();
}

std::optional<sg::Terms> terms_of(std::span<const Constraint> constraints, sg::Index dimension, std::int64_t memory) {
    sg::terms::Builder builder(dimension);
    try {
        for (const Constraint& constraint : constraints) {
            builder.add_function_row(
                Translator(constraint.tape.program(), builder, memory).constrain(constraint.is_equality));
        }
    } catch (const HasNoTerms&) {
        return std::nullopt;
    }
    return std::move(builder).finish();
}

} // namespace formula
