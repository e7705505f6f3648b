#include "cli/arguments/toml_file.hpp"

#include "cli/support/engine.hpp"
#include "cli/support/errors.hpp"

#include <fmt/format.h>

#include <utility>

namespace cli {

TomlFile::TomlFile(std::string file) : file_(std::move(file)) {
    // The file may name plugin folders, so it is read before the engine that will run it can exist.
    const Engine reader = create_engine({});
    try {
        table_ = toml::parse(read_text(create_run(reader), file_));
    } catch (const toml::parse_error& error) {
        const toml::source_position where = error.source().begin;
        throw InputError(fmt::format("{}:{}:{}: not valid TOML. {}.", file_, where.line, where.column, error.what()));
    }
}

Argument TomlFile::setting(const std::string& name, const toml::node& value) const {
    if (const toml::array* rows = value.as_array(); rows != nullptr && !rows->empty() && rows->front().is_array()) {
        return matrix(name, *rows);
    }
    std::vector<std::string> parts;
    for (const toml::node* part : one_or_many(value)) {
        parts.push_back(text(name, *part));
    }
    return {name, origin(value), fmt::format("{}", fmt::join(parts, ","))};
}

Choice TomlFile::choice(const std::string& kind, const toml::node& value) const {
    const toml::table* entries = value.as_table();
    const toml::node* name = entries == nullptr ? &value : entries->get("name");
    if (name == nullptr || !name->is_string()) {
        refuse(value, fmt::format(R"('{}' must be "NAME key=value ...", or a table with name = "NAME".)", kind));
    }
    Choice chosen{kind, origin(*name), text(kind, *name)};
    if (entries != nullptr) {
        for (const auto& [key, parameter] : *entries) {
            if (&parameter != name) {
                chosen.arguments.push_back(setting(std::string(key.str()), parameter));
            }
        }
    }
    return chosen;
}

std::string TomlFile::path(const std::string& name, const toml::node& value) const {
    if (!value.is_string()) {
        refuse(value, fmt::format("'{}' must be a path in quotes.", name));
    }
    return to_utf8(to_path(file_).parent_path() / to_path(text(name, value)));
}

void TomlFile::refuse(const toml::node& where, const std::string& message) const {
    throw InputError(fmt::format("{}: {}", origin(where).place, message));
}

Origin TomlFile::origin(const toml::node& value) const {
    return {fmt::format("{}:{}", file_, value.source().begin.line), to_utf8(to_path(file_).parent_path())};
}

std::string TomlFile::text(const std::string& name, const toml::node& value) const {
    if (const auto* string = value.as_string()) {
        return string->get();
    }
    if (const auto* integer = value.as_integer()) {
        return fmt::to_string(integer->get());
    }
    if (const auto* real = value.as_floating_point()) {
        return fmt::to_string(real->get());
    }
    if (const auto* boolean = value.as_boolean()) {
        return fmt::to_string(boolean->get());
    }
    refuse(value, fmt::format("'{}' must be a string, a number, true, false or an array of those.", name));
}

Argument TomlFile::matrix(const std::string& name, const toml::array& rows) const {
    Argument argument{name, origin(rows), "", {}, std::ssize(one_or_many(rows.front()))};
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const std::vector<const toml::node*> cells = one_or_many(rows[row]);
        for (const toml::node* cell : cells) {
            const std::optional<double> number = cell->value<double>();
            if (!number) {
                refuse(*cell, fmt::format("row {} of '{}' may hold only numbers.", row + 1, name));
            }
            argument.numbers.push_back(*number);
        }
        if (cells.empty() || std::ssize(cells) != argument.columns) {
            refuse(rows[row],
                   fmt::format("row {} of '{}' has length {}, but all rows need the same length, of at least 1.",
                               row + 1, name, cells.size()));
        }
    }
    return argument;
}

std::vector<const toml::node*> one_or_many(const toml::node& value) {
    const toml::array* array = value.as_array();
    if (array == nullptr) {
        return {&value};
    }
    std::vector<const toml::node*> elements;
    for (const toml::node& element : *array) {
        elements.push_back(&element);
    }
    return elements;
}

} // namespace cli
