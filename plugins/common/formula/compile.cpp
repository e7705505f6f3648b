#include "common/formula/compile.hpp"

#include "common/formula/expander.hpp"
#include <subgrad/toolkit/text/words.hpp>

#include <subgrad/cpp/spelling.hpp>

namespace formula {
namespace {

std::int64_t most_terms_in(std::int64_t memory) {
    constexpr std::int64_t bytes_per_term = 200;
    constexpr std::int64_t most_terms = 100'000'000;
    return std::min(most_terms, memory / bytes_per_term);
}

/// Text whose plain order is the natural order of the names: each run of digits follows its own length.
std::string sort_key(std::string_view name) {
    std::string key;
    for (std::size_t i = 0; i < name.size();) {
        const bool is_negative = name[i] == '-';
        const std::size_t first = is_negative ? i + 1 : i;
        const std::size_t end = std::min(name.find_first_not_of("0123456789", first), name.size());
        if (end == first) {
            key += name[i++];
            continue;
        }
        const auto length = static_cast<char>(std::min<std::size_t>(end - first, 100));
        key += {is_negative ? '/' : '0', is_negative ? static_cast<char>(101 - length) : length};
        for (i = first; i < end; ++i) {
            key += is_negative ? static_cast<char>('0' + '9' - name[i]) : name[i];
        }
    }
    return key;
}

/// x[3] as x3, which is what the variables of most objectives are called.
std::string without_brackets(std::string name) {
    std::erase_if(name, [](char letter) { return letter == '[' || letter == ']'; });
    return name;
}

template <class Visit> void for_each_variable(const Graph& graph, NodeId output, Visit&& visit) {
    for (const NodeId id : graph.needed_for(output)) {
        if (graph[id].operation == Operation::variable) {
            visit(graph.name_of(graph[id]), graph[id].position);
        }
    }
}

VariableIndices indices_of(const std::vector<std::string>& names) {
    VariableIndices indices;
    for (const std::string& name : names) {
        indices.emplace(name, &name - names.data());
    }
    return indices;
}

std::vector<std::string> sorted_variables(const Graph& graph, NodeId output) {
    std::vector<std::pair<std::string, std::string>> keyed;
    for_each_variable(graph, output, [&](const std::string& name, Position) {
        keyed.emplace_back(sort_key(sg::lower_case(name)), name);
    });
    std::sort(keyed.begin(), keyed.end());
    std::vector<std::string> names;
    names.reserve(keyed.size());
    for (auto& [key, name] : keyed) {
        names.push_back(std::move(name));
    }
    return names;
}

class ConstraintCompiler {
public:
    ConstraintCompiler(std::string_view text, const std::vector<std::string>& variables, std::int64_t memory)
        : graph_(text), expander_(graph_, most_terms_in(memory)), names_(variables), indices_(indices_of(variables)) {
        if (!indices_.contains("n")) {
            expander_.define_constant("n", static_cast<double>(variables.size()));
        }
    }

    std::vector<Constraint> run() {
        const std::vector<Expression> statements = parse(graph_.source());
        for (const Expression& statement : statements) {
            const bool names_variable = !statement.operands.empty() && is_reserved(statement.operands[0].text);
            if (names_variable || !expander_.define(statement)) {
                expander_.for_each(statement, [this](const Expression& relation) { add(relation); });
            }
        }
        // Else a mistyped variable in "z = 1" would pass as a definition, and its constraint would be lost.
        if (const Expression* name = expander_.unused_definition(); name != nullptr) {
            refuse_variable(std::string(name->text), name->position);
        }
        return std::move(constraints_);
    }

private:
    [[nodiscard]] bool is_reserved(std::string_view name) const { return indices_.contains(std::string(name)); }

    [[noreturn]] void refuse_variable(const std::string& name, Position position) const {
        const std::string_view nearest = sg::nearest_word(name, names_);
        reject(graph_.source(), position,
               sg::concat("the objective has no variable ", sg::text::quote(name), ". ",
                          nearest.empty() ? "" : "Did you mean " + sg::text::quote(nearest) + "? ", "It has ",
                          sg::text::quote_all(names_),
                          ". A `formula` objective gains a variable through a term such as + 0*", name));
    }

    void add(const Expression& relation) {
        if (relation.kind != Expression::Kind::relation) {
            reject(graph_.source(), relation.position, "a constraint needs <=, >= or =, as in x^2 + y^2 <= 1");
        }
        NodeId left = expander_.expand(relation.operands[0]);
        for (auto side = relation.operands.begin() + 1; side != relation.operands.end(); ++side) {
            if (side->joined_by == "<" || side->joined_by == ">") {
                reject(graph_.source(), side->joined_at, "a set must include its boundary, so write <= or >=");
            }
            const NodeId right = expander_.expand(*side);
            const bool is_reversed = side->joined_by == ">=";
            const NodeId excess = graph_.apply(Operation::subtract, side->joined_at, is_reversed ? right : left,
                                               is_reversed ? left : right);
            for_each_variable(graph_, excess, [this](const std::string& name, Position at) { bind(name, at); });
            constraints_.push_back({Tape(graph_, excess, indices_), side->joined_by == "=", side->joined_at});
            left = right;
        }
    }

    void bind(const std::string& name, Position position) {
        if (indices_.contains(name)) {
            return;
        }
        const auto plain = indices_.find(without_brackets(name));
        if (plain == indices_.end()) {
            refuse_variable(name, position);
        }
        indices_.emplace(name, sg::Index{plain->second});
    }

    Graph graph_;
    Expander expander_;
    const std::vector<std::string>& names_;
    VariableIndices indices_;
    std::vector<Constraint> constraints_;
};

} // namespace

Compiled compile_objective(std::string_view text, std::optional<double> n, std::int64_t memory) {
    const std::vector<Expression> statements = parse(text);
    Graph graph(text);
    Expander expander(graph, most_terms_in(memory));
    if (n) {
        expander.define_constant("n", *n);
    }
    for (auto statement = statements.begin(); statement + 1 != statements.end(); ++statement) {
        if (!expander.define(*statement)) {
            reject(text, statement->position, "only definitions such as a = 2 can stand before a semicolon");
        }
    }
    const NodeId output = expander.expand(statements.back());
    std::vector<std::string> names = sorted_variables(graph, output);
    if (names.empty()) {
        reject(text, statements.back().position, "the formula has no variable to solve for");
    }
    const VariableIndices indices = indices_of(names);
    for_each_variable(graph, output, [&](const std::string& name, Position position) {
        if (const std::string plain = without_brackets(name); plain != name && indices.contains(plain)) {
            reject(text, position,
                   sg::concat(name, " and ", plain, " would be two variables; write one of the two throughout"));
        }
    });
    return {Tape(graph, output, indices), std::move(names)};
}

std::vector<Constraint> compile_constraints(std::string_view text, const std::vector<std::string>& variables,
                                            std::int64_t memory) {
    return ConstraintCompiler(text, variables, memory).run();
}

} // namespace formula
