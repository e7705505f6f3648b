#include "common/formula/expander.hpp"

#include "common/formula/functions.hpp"
#include <subgrad/toolkit/text/words.hpp>

#include <subgrad/cpp/spelling.hpp>

#include <numbers>

namespace formula {

using Kind = Expression::Kind;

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
    const bool is_list = value.kind == Kind::list;
    Definition definition = {is_list ? items(value.operands) : std::vector{expand(value)}, is_list, &name};
    if (variables_.contains(name.text) || !definitions_.emplace(name.text, std::move(definition)).second) {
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
    if (terms_ + ahead > static_cast<double>(most_terms_)) {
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
               "a comparison has no value. Constraints go in --set constraints where=\"...\"");
    default:
        refuse(expression, "one value is needed here, not several; combine them with sum, max or norm");
    }
}

std::int64_t Expander::whole_number(const Expression& expression) {
    const std::optional<double> value = graph_[expand(expression)].shape.constant;
    if (!value) {
        refuse(expression, "this must be a known number; give it one first, as in \"n = 10; sum(i=1..n, x[i])\"");
    }
    if (*value != std::floor(*value) || std::abs(*value) > 0x1p53) {
        refuse(expression, sg::concat("this must be a whole number below 2^53, and it is ", *value));
    }
    return static_cast<std::int64_t>(*value);
}

void Expander::for_each(const Expression& expression, const std::function<void(const Expression&)>& visit) {
    if (expression.kind == Kind::repeat) {
        unroll(expression, 1, visit);
    } else {
        visit(expression);
    }
}

void Expander::unroll(const Expression& repeat, std::size_t range,
                      const std::function<void(const Expression&)>& visit) {
    if (range == repeat.operands.size()) {
        for_each(repeat.operands[0], visit);
        return;
    }
    const Expression& index = repeat.operands[range];
    const std::int64_t first = whole_number(index.operands[0]);
    const std::int64_t last = whole_number(index.operands[1]);
    spend(index, static_cast<double>(last - first));
    constexpr std::size_t most_indices = 32;
    if (indices_.size() == most_indices) {
        refuse(index, sg::concat("at most ", most_indices, " ranges can lie inside each other"));
    }
    const auto [entry, is_new] = indices_.emplace(index.text, first);
    if (!is_new) {
        refuse(index, sg::text::quote(index.text) + " is already the index of an outer range; choose another name");
    }
    for (; entry->second <= last; ++entry->second) {
        const double before = terms_;
        unroll(repeat, range + 1, visit);
        // An absurd size shows after one round. Later rounds may be shorter, as in a triangle, so allow for that.
        constexpr double allowance = 4;
        spend(index, (terms_ - before) * static_cast<double>(last - entry->second) / allowance);
    }
    indices_.erase(entry);
}

std::vector<NodeId> Expander::items(const std::vector<Expression>& operands) {
    std::vector<NodeId> all;
    for (const Expression& operand : operands) {
        for_each(operand, [&](const Expression& item) {
            const bool is_bare_name = item.kind == Kind::name && item.operands.empty() && !indices_.contains(item.text);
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

NodeId Expander::expand_name(const Expression& name) {
    const auto index = indices_.find(name.text);
    if (index != indices_.end() && name.operands.empty()) {
        return graph_.constant(static_cast<double>(index->second));
    }
    const Definition* defined = use_definition(name.text);
    if (defined == nullptr) {
        return expand_variable(name);
    }
    const Definition& definition = *defined;
    if (name.operands.size() != (definition.is_list ? 1 : 0)) {
        refuse(name, sg::text::quote(name.text) +
                         (definition.is_list ? " is a list and takes one index" : " takes no index"));
    }
    const std::int64_t position = definition.is_list ? whole_number(name.operands[0]) : 1;
    if (position < 1 || position > std::ssize(definition.items)) {
        refuse(name, sg::concat("there is no ", name.text, "[", position, "]; its indices go from 1 to ",
                                definition.items.size()));
    }
    return definition.items[static_cast<std::size_t>(position - 1)];
}

NodeId Expander::expand_variable(const Expression& name) {
    if ((name.text == "pi" || name.text == "π") && name.operands.empty()) {
        return graph_.constant(std::numbers::pi);
    }
    if (const std::string word = sg::lower_case(name.text); word == "inf" || word == "nan") {
        refuse(name, "a formula holds only finite numbers");
    }
    if (is_function(name.text)) {
        refuse(name, sg::concat(sg::text::quote(name.text), " is a function; write ", name.text, "(...)"));
    }
    if (const std::size_t usual = variables_.emplace(name.text, name.operands.size()).first->second;
        usual != name.operands.size()) {
        refuse(name,
               sg::concat(sg::text::quote(name.text), " has ", usual, " indices elsewhere and ", name.operands.size(),
                          " here. To use all its entries, give a range, as in norm(i=1..5, x[i])"));
    }
    std::string full(name.text);
    for (const Expression& index : name.operands) {
        full += sg::concat(&index == name.operands.data() ? '[' : ',', whole_number(index));
    }
    return graph_.variable(name.operands.empty() ? full : full + ']', name.position);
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
    if (graph_[base].operation == Operation::variable && graph_.name_of(graph_[base]) == "e" &&
        !graph_[exponent].shape.constant) {
        refuse(power.operands[0], "'e' would be a variable here; for the exponential function write exp(...)");
    }
    return graph_.apply(Operation::power, power.position, base, exponent);
}

NodeId Expander::expand_call(const Expression& call) {
    check_function(graph_.source(), call);
    return call_function(graph_, call, items(call.operands));
}

} // namespace formula
