#pragma once

#include "common/formula/graph.hpp"
#include "common/formula/syntax.hpp"
#include "common/formula/table.hpp"

#include <functional>
#include <map>

namespace formula {

/// Turns expressions into a graph: it reduces functions to operations (expander.cpp), looks names up (names.cpp), and
/// unrolls ranges or makes rows of them (ranges.cpp).
class Expander {
public:
    /// A formula that takes more than `most_terms` steps to unroll is refused. The table may be null.
    Expander(Graph& graph, std::int64_t most_terms, const Table* table);

    void define_constant(std::string_view name, double value);
    /// Takes `name = expression` or `name = [list]`, and gives false for any other statement.
    bool define(const Expression& statement);

    /// The name of a definition that nothing has used, or nullptr. The statements must still exist.
    [[nodiscard]] const Expression* unused_definition() const;

    NodeId expand(const Expression& expression);
    /// Refuses an expression that still has the rows of the table.
    NodeId expand_one_value(const Expression& expression);
    /// Calls `visit` with the body of a repeat for each value of its ranges, and once with any other expression.
    void for_each(const Expression& expression, const std::function<void(const Expression&)>& visit);

private:
    using Kind = Expression::Kind;

    struct Definition {
        std::vector<NodeId> items;
        bool is_list = false;
        const Expression* unused_name = nullptr; ///< where it was defined, until it is used
    };
    struct RangeIndex {
        std::string_view name;
        std::int64_t value = 0;
        std::optional<NodeId> column = {}; ///< all its values, where the range is taken in bulk
    };
    struct TableColumn {
        sg::Index number;
        std::optional<NodeId> node = {};
    };
    /// One whole number, or one for each row.
    struct Subscript {
        Rows rows = {};
        Column column = {};
        double value = 0;

        std::int64_t operator[](sg::Index row) const {
            return static_cast<std::int64_t>(rows.exist() ? column[row] : value);
        }
    };

    [[noreturn]] void refuse(const Expression& expression, const std::string& problem) const {
        reject(graph_.source(), expression.position, problem);
    }
    /// nullptr for a name that has none.
    const Definition* use_definition(std::string_view name);
    /// Counts one term, and refuses the formula where those `ahead` would pass the limit.
    void spend(const Expression& expression, double ahead);
    /// Lists and repeats among the operands are spread out.
    std::vector<NodeId> items(std::span<const Expression> operands);
    NodeId expand_chain(const Expression& chain);
    NodeId expand_power(const Expression& power);
    NodeId expand_call(const Expression& call);

    NodeId expand_name(const Expression& name);
    NodeId expand_entry(const Expression& name, const Definition& definition);
    NodeId expand_column(const Expression& name, TableColumn& column);
    NodeId expand_cells(const Expression& name, const Subscript& row, const Subscript& column);
    NodeId expand_variable(const Expression& name);
    Subscript subscript(const Expression& expression);
    /// The subscript `which` of a name, which must lie between 1 and `count`.
    Subscript subscript(const Expression& name, std::size_t which, std::int64_t count);

    [[nodiscard]] const RangeIndex* find_index(std::string_view name) const;
    std::int64_t range_end(const Expression& expression);
    /// Calls `visit` for each value of the repeat's ranges from the one given on.
    void unroll(const Expression& repeat, std::size_t range, const std::function<void()>& visit);
    /// The items of a repeat's body, with a row for each round. Nothing where it is better unrolled, or must be.
    std::optional<std::vector<NodeId>> items_in_bulk(const Expression& repeat);

    Graph& graph_;
    std::int64_t most_terms_;
    const Table* table_;
    double terms_ = 0;
    std::map<std::string_view, Definition> definitions_;
    std::map<std::string_view, TableColumn> columns_;
    std::vector<RangeIndex> indices_;                      ///< of the open ranges, the outermost first
    std::map<std::string_view, std::size_t> index_counts_; ///< of the variables
    /// Something further out can combine the table's rows.
    bool is_row_by_row_ = false;
};

} // namespace formula
