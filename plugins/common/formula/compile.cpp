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

/// x[3] as x3, which is what the variables of most objectives are called.
std::string without_brackets(std::string name) {
    std::erase_if(name, [](char letter) { return letter == '[' || letter == ']'; });
    return name;
}

using Places = std::unordered_map<std::string, std::uint32_t>;

Places places_of(const std::vector<std::string>& names) {
    Places places;
    for (const std::string& name : names) {
        places.emplace(name, &name - names.data());
    }
    return places;
}

/// Only a name that ends in a digit can be taken for an entry of another.
void refuse_twins(const Graph& graph, const std::vector<std::uint32_t>& numbers,
                  const std::vector<std::string>& names) {
    std::vector<std::string> numbered;
    std::copy_if(names.begin(), names.end(), std::back_inserter(numbered),
                 [](const std::string& name) { return sg::text::is_digit(name.back()); });
    const Places places = places_of(numbered);
    for (std::size_t j = 0; j < names.size() && !places.empty(); ++j) {
        if (const std::string plain = without_brackets(names[j]); plain != names[j] && places.contains(plain)) {
            reject(graph.source(), graph.variables().position(numbers[j]),
                   sg::concat(names[j], " and ", plain, " would be two variables; write one of the two throughout"));
        }
    }
}

/// The numbers of the variables that a list such as "z, s[i] for i=1..3" names.
std::vector<std::uint32_t> declared_variables(std::string_view list, Graph& graph, Expander& expander) {
    const std::string_view formula = graph.source();
    graph.set_source(list);
    std::vector<std::uint32_t> numbers;
    try {
        for (const Expression& item : parse_list(list)) {
            expander.for_each(item, [&](const Expression& name) {
                const Node node = graph[expander.expand(name)];
                if (name.kind != Expression::Kind::name || node.operation != Operation::variable) {
                    reject(list, name.position,
                           "this must be a name that no column or definition has, as in z, s[i] for i=1..3");
                }
                numbers.push_back(node.a);
            });
        }
    } catch (const sg::InvalidInput& refusal) {
        throw sg::InvalidInput("variables=, ", refusal.what());
    }
    graph.set_source(formula);
    return numbers;
}

class ConstraintCompiler {
public:
    ConstraintCompiler(std::string_view text, const std::vector<std::string>& variables, std::int64_t memory)
        : graph_(text, sg::infinity), expander_(graph_, most_terms_in(memory), nullptr), names_(variables),
          places_(places_of(variables)) {
        if (!places_.contains("n")) {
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
    [[nodiscard]] bool is_reserved(std::string_view name) const { return places_.contains(std::string(name)); }

    [[noreturn]] void refuse_variable(const std::string& name, Position position) const {
        const std::string_view nearest = sg::nearest_word(name, names_);
        reject(graph_.source(), position,
               sg::concat("the objective has no variable ", sg::text::quote(name), ". ",
                          nearest.empty() ? "" : "Did you mean " + sg::text::quote(nearest) + "? ", "It has ",
                          sg::text::quote_all(names_), ". A `formula` objective gains one through variables=", name));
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
            bind(excess);
            constraints_.push_back({Tape(graph_.extract(excess, bound_)), side->joined_by == "=", side->joined_at});
            left = right;
        }
    }

    /// Finds the variables of `output` among the objective's.
    void bind(NodeId output) {
        bound_.resize(graph_.variables().count(), unbound);
        for (const std::uint32_t number : graph_.variables_of(output)) {
            if (bound_[number] != unbound) {
                continue;
            }
            const std::string name = graph_.variables().name(number);
            const auto place = places_.find(places_.contains(name) ? name : without_brackets(name));
            if (place == places_.end()) {
                refuse_variable(name, graph_.variables().position(number));
            }
            bound_[number] = place->second;
        }
    }

    static constexpr std::uint32_t unbound = std::numeric_limits<std::uint32_t>::max();

    Graph graph_;
    Expander expander_;
    const std::vector<std::string>& names_;
    Places places_;
    std::vector<std::uint32_t> bound_; ///< the place of each of the graph's variables
    std::vector<Constraint> constraints_;
};

} // namespace

Compiled compile_objective(std::string_view text, std::optional<double> n, std::int64_t memory, const Table* table,
                           std::string_view more_variables) {
    const std::vector<Expression> statements = parse(text);
    // Columns that follow from the table may take as much memory as it does.
    Graph graph(text, table != nullptr ? static_cast<double>(table->rows * table->columns()) : sg::infinity);
    Expander expander(graph, most_terms_in(memory), table);
    if (n) {
        expander.define_constant("n", *n);
    }
    for (auto statement = statements.begin(); statement + 1 != statements.end(); ++statement) {
        if (!expander.define(*statement)) {
            reject(text, statement->position, "only definitions such as a = 2 can stand before a semicolon");
        }
    }
    const NodeId output = expander.expand_one_value(statements.back());
    const std::vector<std::uint32_t> declared =
        more_variables.empty() ? std::vector<std::uint32_t>() : declared_variables(more_variables, graph, expander);

    std::vector<bool> is_used(graph.variables().count());
    for (const std::vector<std::uint32_t>& some : {graph.variables_of(output), declared}) {
        std::for_each(some.begin(), some.end(), [&](std::uint32_t number) { is_used[number] = true; });
    }
    const std::vector<std::uint32_t> numbers = graph.variables().in_natural_order(is_used);
    if (numbers.empty()) {
        reject(text, statements.back().position, "the formula has no variable to solve for");
    }
    std::vector<std::uint32_t> places(is_used.size());
    std::vector<std::string> names;
    names.reserve(numbers.size());
    for (const std::uint32_t number : numbers) {
        places[number] = static_cast<std::uint32_t>(names.size());
        names.push_back(graph.variables().name(number));
    }
    refuse_twins(graph, numbers, names);
    return {Tape(graph.extract(output, places)), std::move(names)};
}

std::vector<Constraint> compile_constraints(std::string_view text, const std::vector<std::string>& variables,
                                            std::int64_t memory) {
    return ConstraintCompiler(text, variables, memory).run();
}

} // namespace formula
