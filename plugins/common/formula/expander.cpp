#include "common/formula/expander.hpp"

#include "common/formula/functions.hpp"
#include <subgrad/toolkit/text/words.hpp>

#include <utility>

namespace formula {

Expander::Expander(Graph& graph, std::int64_t most_terms, const Table* table)
    : graph_(graph), most_terms_(most_terms), table_(table) {
    if (table != nullptr) {
        define_constant("rows", static_cast<double>(table->rows));
        for (sg::Index j = 0; j < table->columns(); ++j) {
            columns_.emplace(table->names[j], TableColumn{j});
        }
    }
}

void Expander::define_constant(std::string_view name, double value) {
    definitions_[name] = {{graph_.constant(value)}};
}

bool Expander::define(const Expression& statement) {
    if (statement.kind != Kind::relation || statement.operands.size() != 2 || statement.operands[1].joined_by != "=" ||
        statement.operands[0].kind != Kind::name || !statement.operands[0].operands.empty()) {
        return false;
    }
    const Expression& name = statement.operands[0];
    const Expression& value = statement.operands[1];
    if (columns_.contains(name.text)) {
        refuse(name, sg::concat(sg::text::quote(name.text), " is a column of ", table_->file,
                                "; give this definition another name, or leave the column out with ignore="));
    }
    const bool is_list = value.kind == Kind::list;
    // Whatever uses the definition may combine its rows.
    is_row_by_row_ = true;
    Definition definition = {is_list ? items(value.operands) : std::vector{expand(value)}, is_list, &name};
    is_row_by_row_ = false;
    if (index_counts_.contains(name.text) || !definitions_.emplace(name.text, std::move(definition)).second) {
        refuse(name, sg::text::quote(name.text) + " is already in use; define a name once, before it is used");
    }
    return true;
}

const Expression* Expander::unused_definition() const {
    const auto found = std::find_if(definitions_.begin(), definitions_.end(),
                                    [](const auto& entry) { return entry.second.unused_name != nullptr; });
    return found != definitions_.end() ? found->second.unused_name : nullptr;
}

const Expander::Definition* Expander::use_definition(std::string_view name) {
    const auto found = definitions_.find(name);
    if (found == definitions_.end()) {
        return nullptr;
    }
    found->second.unused_name = nullptr;
    return &found->second;
}

void Expander::spend(const Expression& expression, double ahead) {
    // A row of a node takes one number at most, which is this much less than a term or a variable.
    constexpr double cells_per_term = 25;
    const double in_bulk = graph_.cells() / cells_per_term + static_cast<double>(graph_.variables().count());
    if (terms_ + in_bulk + ahead > static_cast<double>(most_terms_)) {
        refuse(expression,
               sg::concat("the formula unrolls to more than ", most_terms_, " terms, which is the limit here"));
    }
    ++terms_;
}

NodeId Expander::expand(const Expression& expression) {
    spend(expression, 1);
    switch (expression.kind) {
    case Kind::number:
        return graph_.constant(expression.number);
    case Kind::name:
        return expand_name(expression);
    case Kind::call:
        return expand_call(expression);
    case Kind::chain:
        return expand_chain(expression);
    case Kind::power:
        return expand_power(expression);
    case Kind::negation:
        return graph_.apply(Operation::negate, expression.position, expand(expression.operands[0]));
    case Kind::relation:
        reject(graph_.source(), expression.operands[1].joined_at,
               "a comparison has no value. Constraints go in --subject-to \"...\" or --set constraints where=\"...\"");
    default:
        refuse(expression, "one value is needed here, not several; combine them with sum, max or norm");
    }
}

NodeId Expander::expand_one_value(const Expression& expression) {
    const NodeId result = expand(expression);
    if (!graph_[result].rows.exist()) {
        return result;
    }
    const Node* node = &graph_[result];
    while (!is_leaf(node->operation)) {
        node = &graph_[graph_[node->a].rows.exist() ? node->a : node->b];
    }
    reject(graph_.source(), node->position,
           "this has a value for each row of " + table_->file +
               ", and nothing combines them; put the term inside sum(...), max(...) or norm(...)");
}

std::vector<NodeId> Expander::items(std::span<const Expression> operands) {
    std::vector<NodeId> all;
    for (const Expression& operand : operands) {
        for_each(operand, [&](const Expression& item) {
            const bool is_bare_name = item.kind == Kind::name && item.operands.empty() &&
                                      find_index(item.text) == nullptr && !columns_.contains(item.text);
            const Definition* defined = is_bare_name ? use_definition(item.text) : nullptr;
            const std::vector<NodeId> spread = defined != nullptr        ? defined->items
                                               : item.kind == Kind::list ? items(item.operands)
                                                                         : std::vector{expand(item)};
            terms_ += static_cast<double>(spread.size());
            spend(item, 0);
            all.insert(all.end(), spread.begin(), spread.end());
        });
    }
    return all;
}

NodeId Expander::expand_chain(const Expression& chain) {
    NodeId result = expand(chain.operands[0]);
    for (auto operand = chain.operands.begin() + 1; operand != chain.operands.end(); ++operand) {
        constexpr std::array operations = {Operation::add, Operation::subtract, Operation::multiply, Operation::divide};
        const Operation operation = operations.at(std::string_view("+-*/").find(operand->joined_by));
        result = graph_.apply(operation, operand->joined_at, result, expand(*operand));
    }
    return result;
}

NodeId Expander::expand_power(const Expression& power) {
    const NodeId base = expand(power.operands[0]);
    const NodeId exponent = expand(power.operands[1]);
    if (graph_[base].operation == Operation::variable && graph_.variables().name(graph_[base].a) == "e" &&
        !graph_[exponent].shape.constant) {
        refuse(power.operands[0], "'e' would be a variable here; for the exponential function write exp(...)");
    }
    return graph_.apply(Operation::power, power.position, base, exponent);
}

NodeId Expander::expand_call(const Expression& call) {
    check_function(graph_.source(), call);
    const bool can_reduce = can_reduce_rows(call);
    const bool has_range = std::any_of(call.operands.begin(), call.operands.end(),
                                       [](const Expression& operand) { return operand.kind == Kind::repeat; });
    const bool was_row_by_row = std::exchange(is_row_by_row_, is_row_by_row_ || (can_reduce && !has_range));
    std::vector<Argument> arguments;
    for (const Expression& operand : call.operands) {
        const auto in_bulk = can_reduce && operand.kind == Kind::repeat ? items_in_bulk(operand) : std::nullopt;
        for (const NodeId item : in_bulk ? *in_bulk : items({&operand, 1})) {
            arguments.push_back({item, in_bulk.has_value()});
        }
    }
    is_row_by_row_ = was_row_by_row;

    // In sum(max(0, y - t)) the sum takes the rows, and the max compares two values in each.
    const bool takes_rows = !has_range && (arguments.size() == 1 || !was_row_by_row);
    for (Argument& argument : arguments) {
        argument.is_spread |= takes_rows && graph_[argument.node].rows.of == Rows::Of::table;
        if (argument.is_spread && call.text == "prod") {
            refuse(call, "a product over the rows needs a range, as in prod(i=1..rows, y[i])");
        }
    }
    return call_function(graph_, call, arguments);
}

} // namespace formula
