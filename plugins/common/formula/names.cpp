// The part of the expander that looks names up: as an index, a column, a definition or else a variable.
#include "common/formula/expander.hpp"

#include "common/formula/functions.hpp"
#include <subgrad/toolkit/text/words.hpp>

#include <subgrad/cpp/spelling.hpp>

#include <numbers>

namespace formula {

Expander::Subscript Expander::subscript(const Expression& expression) {
    const NodeId id = expand(expression);
    const Node& node = graph_[id];
    if (!node.shape.is_known) {
        refuse(expression, "this must be a known number; give it one first, as in \"n = 10; sum(i=1..n, x[i])\"");
    }
    Subscript result = {node.rows, node.rows.exist() ? graph_.values_of(id) : Column{},
                        node.shape.constant.value_or(0)};
    for (sg::Index row = 0; row < node.rows.count; ++row) {
        const double value = node.rows.exist() ? result.column[row] : result.value;
        if (value != std::floor(value) || std::abs(value) > 0x1p53) {
            refuse(expression, sg::concat("this must be a whole number below 2^53, and it is ", value,
                                          Fault{.of = node.rows.of, .row = row}.row_text()));
        }
    }
    return result;
}

Expander::Subscript Expander::subscript(const Expression& name, std::size_t which, std::int64_t count) {
    Subscript result = subscript(name.operands[which]);
    for (sg::Index row = 0; row < result.rows.count; ++row) {
        if (result[row] < 1 || result[row] > count) {
            const char* before = which == 0 ? "[" : "[..., ";
            const char* after = which + 1 == name.operands.size() ? "]" : ", ...]";
            refuse(name, sg::concat("there is no ", name.text, before, result[row], after,
                                    "; its indices go from 1 to ", count));
        }
    }
    return result;
}

NodeId Expander::expand_name(const Expression& name) {
    if (const RangeIndex* index = find_index(name.text); index != nullptr && name.operands.empty()) {
        return index->column ? *index->column : graph_.constant(static_cast<double>(index->value));
    }
    const auto column = columns_.find(name.text);
    const Definition* definition = use_definition(name.text);
    if (definition != nullptr && column != columns_.end()) {
        refuse(name, sg::concat(sg::text::quote(name.text), " is both a column of ", table_->file,
                                name.text == "rows" ? " and the number of rows" : " and a parameter",
                                "; rename the column, or leave it out with ignore="));
    }
    if (definition != nullptr) {
        return expand_entry(name, *definition);
    }
    if (table_ != nullptr && name.text == "data" && (name.operands.size() == 2 || column == columns_.end())) {
        if (name.operands.size() != 2) {
            refuse(name, "'data' takes a row and a column, as in data[i,j]");
        }
        const Subscript row = subscript(name, 0, table_->rows);
        return expand_cells(name, row, subscript(name, 1, table_->columns()));
    }
    return column != columns_.end() ? expand_column(name, column->second) : expand_variable(name);
}

NodeId Expander::expand_entry(const Expression& name, const Definition& definition) {
    if (name.operands.size() != (definition.is_list ? 1 : 0)) {
        refuse(name, sg::text::quote(name.text) +
                         (definition.is_list ? " is a list and takes one index" : " takes no index"));
    }
    const Subscript entry =
        definition.is_list ? subscript(name, 0, std::ssize(definition.items)) : Subscript{.value = 1};
    if (!entry.rows.exist()) {
        return definition.items[entry[0] - 1];
    }
    std::vector<double> values;
    values.reserve(entry.rows.count);
    for (sg::Index row = 0; row < entry.rows.count; ++row) {
        const std::optional<double> value = graph_[definition.items[entry[row] - 1]].shape.constant;
        if (!value && entry.rows.of == Rows::Of::range) {
            throw NeedsUnrolling();
        }
        if (!value) {
            refuse(name,
                   "a column can pick only from a list of known numbers; give a range, as in sum(i=1..rows, ...)");
        }
        values.push_back(*value);
    }
    return graph_.column(entry.rows, std::move(values), name.position);
}

NodeId Expander::expand_column(const Expression& name, TableColumn& column) {
    if (name.operands.size() > 1) {
        refuse(name, sg::concat(sg::text::quote(name.text), " is a column of ", table_->file, " and takes one index"));
    }
    if (!name.operands.empty()) {
        return expand_cells(name, subscript(name, 0, table_->rows), {.value = static_cast<double>(column.number + 1)});
    }
    if (!column.node) {
        const Rows rows = {Rows::Of::table, static_cast<std::uint32_t>(table_->rows)};
        column.node = graph_.column(rows, Column{table_->values + column.number, table_->columns()}, name.position);
    }
    return *column.node;
}

NodeId Expander::expand_cells(const Expression& name, const Subscript& row, const Subscript& column) {
    const Rows rows = Graph::common_rows(row.rows, column.rows);
    const auto cell = [&](sg::Index k) { return table_->values + (row[k] - 1) * table_->columns() + column[k] - 1; };
    if (!rows.exist()) {
        return graph_.constant(*cell(0));
    }
    // Cells that lie evenly apart need no copy.
    const sg::Index stride = rows.count > 1 ? cell(1) - cell(0) : 0;
    sg::Index even = 1;
    while (even < rows.count && cell(even) - cell(even - 1) == stride) {
        ++even;
    }
    if (even == rows.count) {
        return graph_.column(rows, Column{cell(0), stride}, name.position);
    }
    std::vector<double> values(rows.count);
    for (sg::Index k = 0; k < rows.count; ++k) {
        values[k] = *cell(k);
    }
    return graph_.column(rows, std::move(values), name.position);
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
    if (const std::size_t usual = index_counts_.emplace(name.text, name.operands.size()).first->second;
        usual != name.operands.size()) {
        refuse(name,
               sg::concat(sg::text::quote(name.text), " has ", usual, " indices elsewhere and ", name.operands.size(),
                          " here. To use all its entries, give a range, as in norm(i=1..5, x[i])"));
    }
    Rows rows;
    std::vector<Subscript> subscripts;
    for (const Expression& operand : name.operands) {
        rows = Graph::common_rows(rows, subscripts.emplace_back(subscript(operand)).rows);
    }
    Variables::Key key = {name.text, std::vector<std::int64_t>(subscripts.size())};
    const auto key_in = [&](sg::Index row) -> const Variables::Key& {
        std::transform(subscripts.begin(), subscripts.end(), key.indices.begin(),
                       [&](const Subscript& index) { return index[row]; });
        return key;
    };
    if (!rows.exist()) {
        return graph_.variable(key_in(0), name.position);
    }
    std::vector<std::uint32_t> numbers(rows.count);
    for (sg::Index row = 0; row < rows.count; ++row) {
        numbers[row] = graph_.variables().number_of(key_in(row), name.position);
    }
    return graph_.gather(rows, std::move(numbers), name.position);
}

} // namespace formula
