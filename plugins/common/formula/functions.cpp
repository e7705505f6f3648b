#include "common/formula/functions.hpp"

#include <subgrad/toolkit/text/words.hpp>

#include <subgrad/cpp/spelling.hpp>

#include <span>

namespace formula {
namespace {

/// Applies `each` to every argument, combines the results by `join`, and applies `last`.
struct Function {
    std::string_view name;
    std::optional<Operation> each = {};
    std::optional<Operation> join = {};
    std::optional<Operation> last = {};
    std::size_t arguments = 1; ///< 0 for any number
};

constexpr auto function_table = [] {
    using enum Operation;
    return std::to_array<Function>({
        {"abs", abs},
        {"sqrt", sqrt},
        {"exp", exp},
        {"log", log},
        {"ln", log},
        {"sin", sin},
        {"cos", cos},
        {"tan", tan},
        {"asin", asin},
        {"acos", acos},
        {"atan", atan},
        {"sinh", sinh},
        {"cosh", cosh},
        {"tanh", tanh},
        {"pow", {}, power, {}, 2},
        {"sum", {}, add, {}, 0},
        {"prod", {}, multiply, {}, 0},
        {"max", {}, max, {}, 0},
        {"min", {}, min, {}, 0},
        {"norm", square, add, sqrt, 0},
        {"norm2", square, add, sqrt, 0},
        {"hypot", square, add, sqrt, 0},
        {"norm1", abs, add, {}, 0},
        {"norminf", abs, max, {}, 0},
    });
}();

const Function* find_function(std::string_view name) {
    const auto* found = std::find_if(function_table.begin(), function_table.end(),
                                     [&](const Function& function) { return function.name == name; });
    return found != function_table.end() ? found : nullptr;
}

/// In pairs, so that rounding grows with the logarithm of the number of terms and the processor can overlap them.
NodeId join_all(Graph& graph, Operation join, Position position, std::span<const NodeId> terms) {
    if (terms.size() == 1) {
        return terms[0];
    }
    const NodeId left = join_all(graph, join, position, terms.first(terms.size() / 2));
    return graph.apply(join, position, left, join_all(graph, join, position, terms.subspan(terms.size() / 2)));
}

std::optional<Operation> reduction_of(const Function& function) {
    using enum Operation;
    if (function.join == add) {
        return sum_of_rows;
    }
    if (function.join == max || function.join == min) {
        return function.join == max ? max_of_rows : min_of_rows;
    }
    return std::nullopt;
}

} // namespace

bool can_reduce_rows(const Expression& call) {
    return reduction_of(*find_function(call.text)).has_value();
}

bool is_function(std::string_view name) {
    return find_function(name) != nullptr;
}

void check_function(std::string_view source, const Expression& call) {
    if (is_function(call.text)) {
        return;
    }
    std::vector<std::string_view> names;
    std::string all;
    for (const Function& function : function_table) {
        names.push_back(function.name);
        all += sg::concat(all.empty() ? "" : ", ", function.name);
    }
    const std::string_view nearest = sg::nearest_word(call.text, names);
    reject(source, call.position,
           sg::concat("there is no function ", sg::text::quote(call.text), ". ",
                      nearest.empty() ? "A product is written a*(b) and an index x[i]. "
                                      : "Did you mean " + sg::text::quote(nearest) + "? ",
                      "Choose from: ", all));
}

NodeId call_function(Graph& graph, const Expression& call, const std::vector<Argument>& arguments) {
    const Function& function = *find_function(call.text);
    if (function.arguments != 0 && arguments.size() != function.arguments) {
        reject(graph.source(), call.position,
               sg::concat(call.text, " takes ",
                          sg::text::counted(static_cast<std::int64_t>(function.arguments), "argument"), ", not ",
                          arguments.size()));
    }
    if (arguments.empty()) {
        if (function.join != Operation::add && function.join != Operation::multiply) {
            reject(graph.source(), call.position, sg::concat("the range of this ", call.text, " is empty"));
        }
        return graph.constant(function.join == Operation::add ? 0 : 1);
    }
    const std::optional<Operation> reduction = reduction_of(function);
    std::vector<NodeId> terms;
    terms.reserve(arguments.size());
    for (const auto [node, is_spread] : arguments) {
        const NodeId term = function.each ? graph.apply(*function.each, call.position, node) : node;
        terms.push_back(is_spread && reduction ? graph.reduce(*reduction, call.position, term) : term);
    }
    const NodeId joined = function.join ? join_all(graph, *function.join, call.position, terms) : terms[0];
    return function.last ? graph.apply(*function.last, call.position, joined) : joined;
}

} // namespace formula
