#include "input/table.hpp"

#include "input/input_file.hpp"
#include "run/instance.hpp"
#include "support/text.hpp"

#include <cmath>

namespace engine {
namespace {

constexpr const char* format_parameter = "format";

const Component& recognise(Context& context, const InputFile& file) {
    const Component* best = nullptr;
    std::int32_t best_score = 0;
    std::optional<Failure> not_text;
    for (const Component* reader : context.registry.loaded(SG_KIND_READER)) {
        try {
            const auto& table = reader->table<sg_reader>();
            const std::string head = file.head(table.binary != 0);
            const Activity::Scope running(context.activity, reader->label().c_str());
            if (const std::int32_t score = table.recognise(head.data(), std::ssize(head)); score > best_score) {
                best_score = score;
                best = reader;
            }
        } catch (const Failure& failure) {
            not_text = failure;
        }
    }
    if (best == nullptr && not_text) {
        throw Failure(*not_text);
    }
    if (best == nullptr) {
        refuse("'{}' {}", file.name(),
               file.head(true).empty() ? "is empty"
                                       : "is in no format that a reader recognises; name one with format=");
    }
    return *best;
}

const Component& choose_reader(Context& context, const InputFile& file, const std::vector<Argument>& arguments) {
    for (const Argument& argument : arguments) {
        if (argument.name == format_parameter) {
            return context.find({SG_KIND_READER, argument.origin, argument.text});
        }
    }
    return recognise(context, file);
}

Choice arguments_for(const Component& reader, const std::vector<Argument>& arguments, Context& context,
                     const std::string& file) {
    Choice choice{SG_KIND_READER, {}, reader.name()};
    for (const Argument& argument : arguments) {
        if (reader.declares(argument.name)) {
            choice.arguments.push_back(argument);
        } else if (argument.name != format_parameter) {
            context.note(
                fmt::format("{}= has no effect on {}, which was read as {}.", argument.name, file, reader.name()));
        }
    }
    return choice;
}

bool is_consistent(const sg_table& table, const sg_table_request& request) {
    if (table.rows < 0 || table.columns < 0 || table.response_column >= table.columns) {
        return false;
    }
    const std::int64_t entries =
        table.row_starts != nullptr ? table.row_starts[table.rows] : table.rows * table.columns;
    const bool has_entries =
        table.values != nullptr && (table.row_starts == nullptr || table.column_indices != nullptr);
    const auto is_column = [&](std::int64_t column) { return column >= 0 && column < table.columns; };
    const bool has_needed = request.needed_count == 0 ||
                            (table.needed_columns != nullptr &&
                             std::all_of(table.needed_columns, table.needed_columns + request.needed_count, is_column));
    return (entries == 0 || has_entries) && has_needed;
}

std::vector<std::int64_t> numbered_columns(const char* const* names, std::int64_t count, std::int64_t columns) {
    std::vector<std::int64_t> indices;
    for (std::int64_t i = 0; i < count; ++i) {
        const double number = parse_number(names[i]).value_or(0);
        if (number < 1 || number > static_cast<double>(columns) || number != std::floor(number)) {
            refuse("the table has no column '{}'; its columns have the numbers 1 to {}", names[i], columns);
        }
        indices.push_back(static_cast<std::int64_t>(number) - 1);
    }
    return indices;
}

} // namespace

Table::Table(Context& context, const std::string& path, const std::vector<Argument>& arguments,
             const sg_table_request& request) {
    if (const sg_binding& binding = context.registry.binding; binding.lend_table != nullptr) {
        const auto began = Stopwatch::Clock::now();
        const char* message = "its sizes, values or needed columns do not agree";
        const sg_status status = binding.lend_table(binding.data, path.c_str(), &request, &abi_, &message);
        if (status == SG_OK && is_consistent(abi_, request)) {
            context.stopwatch.discount(Stopwatch::Clock::now() - began);
            return;
        }
        if (status != SG_UNDEFINED) {
            throw Failure(status == SG_OK ? SG_FAILED : status, message);
        }
    }
    InputFile file(context, path);
    const Component& reader = choose_reader(context, file, arguments);
    reader_ = std::make_unique<Instance>(context, arguments_for(reader, arguments, context, file.name()));
    const auto& functions = reader.table<sg_reader>();
    reader_->call(functions.read, &file.open(functions.binary != 0), &request, &abi_);
    file.discount_time();
    if (!is_consistent(abi_, request)) {
        fail("{} gave a table whose sizes, values or needed columns do not agree", reader.label());
    }
}

Table::Table(const std::vector<double>& numbers, std::int64_t columns, const sg_table_request& request) {
    const std::vector<std::int64_t> needed = numbered_columns(request.needed, request.needed_count, columns);
    std::vector<bool> is_kept(static_cast<std::size_t>(columns), (request.flags & SG_READ_ONLY_NEEDED) == 0);
    for (const std::int64_t column : numbered_columns(request.ignored, request.ignored_count, columns)) {
        is_kept[static_cast<std::size_t>(column)] = false;
    }
    for (const std::int64_t column : needed) {
        is_kept[static_cast<std::size_t>(column)] = true;
    }
    for (const std::int64_t column : needed) {
        needed_columns_.push_back(std::count(is_kept.begin(), is_kept.begin() + column, true));
    }
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        if (!is_kept[i % is_kept.size()]) {
            continue;
        }
        if (std::isnan(numbers[i])) {
            refuse("row {}, column {} of the table is NaN", i / is_kept.size() + 1, i % is_kept.size() + 1);
        }
        values_.push_back(numbers[i]);
    }
    abi_.rows = std::ssize(numbers) / columns;
    abi_.columns = std::count(is_kept.begin(), is_kept.end(), true);
    abi_.values = values_.data();
    abi_.needed_columns = needed_columns_.data();
}

Table::~Table() = default;

std::vector<std::string> reader_parameter_names(Context& context) {
    std::vector<std::string> names = {format_parameter};
    for (const Component* reader : context.registry.loaded(SG_KIND_READER)) {
        for (const sg_parameter& parameter : reader->parameters()) {
            names.emplace_back(parameter.name);
        }
    }
    return names;
}

} // namespace engine
