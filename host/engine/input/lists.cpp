#include "input/lists.hpp"

#include "input/table.hpp"
#include "support/text.hpp"

#include <unordered_map>

namespace engine {
namespace {

struct NamedList {
    std::vector<double> numbers;
    std::vector<std::string> names; ///< empty, or one per number
};

std::vector<double> dense_values(const sg_table& table) {
    if (table.row_starts == nullptr) {
        return {table.values, table.values + table.rows * table.columns};
    }
    std::vector<double> values(static_cast<std::size_t>(table.rows * table.columns));
    for (std::int64_t row = 0; row < table.rows; ++row) {
        for (std::int64_t entry = table.row_starts[row]; entry < table.row_starts[row + 1]; ++entry) {
            values[static_cast<std::size_t>(row * table.columns + table.column_indices[entry])] = table.values[entry];
        }
    }
    return values;
}

NamedList read_list(Context& context, const std::string& path) {
    std::error_code error;
    if (path.find(',') != std::string::npos && !std::filesystem::exists(to_path(path), error)) {
        refuse("'{}' is neither numbers with commas nor a file", path);
    }
    auto request = sg::sized<sg_table_request>();
    request.flags = SG_READ_LABELS;
    const Table file(context, path, {}, request);
    const sg_table& table = file.abi();
    if (table.rows * table.columns == 0 || (table.rows > 1 && table.columns > 1)) {
        refuse("'{}' has {} rows and {} columns of numbers; give one number a line, or a solution file", path,
               table.rows, table.columns);
    }
    NamedList list{.numbers = dense_values(table), .names = {}};
    if (const char* const* names = table.columns == 1 ? table.labels : table.names; names != nullptr) {
        list.names.assign(names, names + list.numbers.size());
    }
    return list;
}

/// Empty unless the list names each variable once.
std::vector<double> in_order_of(const sg_variables& variables, const NamedList& list) {
    std::unordered_map<std::string_view, double> by_name;
    for (std::size_t i = 0; i < list.names.size(); ++i) {
        by_name.emplace(list.names[i], list.numbers[i]);
    }
    std::vector<double> ordered;
    for (std::int64_t i = 0; i < variables.count; ++i) {
        const auto entry = by_name.extract(variables.names[i]);
        if (entry.empty()) {
            return {};
        }
        ordered.push_back(entry.mapped());
    }
    return ordered;
}

std::vector<double> fit_to_variables(Context& context, NamedList list, const std::string& path) {
    const sg_variables& variables = *context.scope->variables;
    const auto n = static_cast<std::size_t>(variables.count);
    if (list.numbers.size() == 1 && list.names.empty()) {
        list.numbers.resize(n, list.numbers.front());
    }
    if (list.numbers.size() != n) {
        refuse("{} numbers were given, and the problem has {} variables; give {}, or one number for all",
               list.numbers.size(), n, n);
    }
    if (!list.names.empty()) {
        if (std::vector<double> ordered = in_order_of(variables, list); !ordered.empty()) {
            return ordered;
        }
        context.note(
            fmt::format("The names in {} are not the variables', so its values were taken by position.", path));
    }
    return std::move(list.numbers);
}

} // namespace

void resolve_list(Context& context, const sg_parameter& parameter, Value& value) {
    NamedList list{.numbers = std::move(value.numbers), .names = {}};
    if (list.numbers.empty()) {
        list = read_list(context, value.text);
        check_range(parameter, list.numbers);
    }
    value.numbers =
        parameter.type == SG_POINT ? fit_to_variables(context, std::move(list), value.text) : std::move(list.numbers);
}

} // namespace engine
