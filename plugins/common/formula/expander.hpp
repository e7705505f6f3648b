#pragma once

#include "common/formula/graph.hpp"
#include "common/formula/syntax.hpp"

#include <functional>
#include <map>

namespace formula {

/// Turns expressions into a graph: it looks names up, unrolls ranges, and reduces functions to operations.
class Expander {
public:
    /// A formula that takes more than `most_terms` steps to unroll is refused.
    Expander(Graph& graph, std::int64_t most_terms) : graph_(graph), most_terms_(most_terms) {}

    void define_constant(std::string_view name, double value);
    /// Takes `name = expression` or `name = [list]`, and gives false for any other statement.
    bool define(const Expression& statement);

    /// The name of a definition that nothing has used, or nullptr. The statements must still exist.
    [[nodiscard]] const Expression* unused_definition() const;

    NodeId expand(const Expression& expression);
    /// Calls `visit` with the body of a repeat for each value of its ranges, and once with any other expression.
    void for_each(const Expression& expression, const std::function<void(const Expression&)>& visit);

private:
    struct Definition {
        std::vector<NodeId> items;
        bool is_list = false;
        const Expression* unused_name = nullptr; ///< where it was defined, until it is used
    };

    [[noreturn]] void refuse(const Expression& expression, const std::string& problem) const {
        reject(graph_.source(), expression.position, problem);
    }
    /// nullptr for a name that has none.
    const Definition* use_definition(std::string_view name);
    /// Counts one term, and refuses the formula where those `ahead` would pass the limit.
    void spend(const Expression& expression, double ahead);
    void unroll(const Expression& repeat, std::size_t range, const std::function<void(const Expression&)>& visit);
    std::int64_t whole_number(const Expression& expression);
    /// Lists and repeats among the operands are spread out.
    std::vector<NodeId> items(const std::vector<Expression>& operands);

    NodeId expand_name(const Expression& name);
    NodeId expand_variable(const Expression& name);
    NodeId expand_chain(const Expression& chain);
    NodeId expand_power(const Expression& power);
    NodeId expand_call(const Expression& call);

    Graph& graph_;
    std::int64_t most_terms_;
    double terms_ = 0;
    std::map<std::string_view, Definition> definitions_;
    std::map<std::string_view, std::int64_t> indices_;
    /// How many indices each variable has.
    std::map<std::string_view, std::size_t> variables_;
};

} // namespace formula
