#include "study_file.hpp"

#include "cli/arguments/problem_file.hpp"
#include "cli/arguments/run_options.hpp"
#include "cli/support/errors.hpp"

#include <fmt/format.h>

#include <cmath>

namespace cli::bench {

void StudyFile::refuse_form(const toml::node& value, std::string_view key, std::string_view form) const {
    refuse(value, fmt::format("'{}' must be {}.", key, form));
}

const toml::table& StudyFile::table_at(const toml::node& value, std::string_view key, std::string_view form) const {
    if (!value.is_table()) {
        refuse_form(value, key, form);
    }
    return *value.as_table();
}

double StudyFile::finite_number(const toml::node& value, std::string_view key, std::string_view form) const {
    const std::optional<double> number = value.value<double>();
    if (!number || !std::isfinite(*number)) {
        refuse_form(value, key, form);
    }
    return *number;
}

std::string StudyFile::words(const toml::node& value, std::string_view key) const {
    if (!value.is_string() || value.as_string()->get().empty()) {
        refuse_form(value, key, "some text in quotes");
    }
    return value.as_string()->get();
}

std::vector<const toml::node*> StudyFile::list(const toml::node& value, std::string_view key) const {
    std::vector<const toml::node*> elements = one_or_many(value);
    if (elements.empty()) {
        refuse(value, fmt::format("'{}' is an empty list; give at least one element, or leave the key out.", key));
    }
    return elements;
}

void StudyFile::expect_among(const Entry& entry, std::string_view what, const std::vector<std::string>& choices) const {
    if (!contains(choices, entry.key)) {
        refuse(*entry.value, unknown_word(what, entry.key, choices));
    }
}

RunDescription StudyFile::run_keys(const toml::table& table, const std::vector<std::string>& own_keys) const {
    for (const Option& output : output_options) {
        if (const toml::node* value = table.get(output.name)) {
            refuse(*value, fmt::format("all runs would write the same '{}'; use --csv or --output for a study's "
                                       "results, and 'subgrad solve' for one run's.",
                                       output.name));
        }
    }
    std::vector<std::string> keys = own_keys;
    keys.emplace_back("aided");
    RunDescription run = describe_table(*this, table, keys);
    if (const toml::node* aided = table.get("aided")) {
        if (!aided->is_boolean()) {
            refuse_form(*aided, "aided", "true or false");
        }
        run.settings.push_back(setting("aided", *aided));
    }
    return run;
}

std::vector<Entry> entries_of(const toml::table& table) {
    std::vector<Entry> entries;
    for (const auto& [key, value] : table) {
        entries.push_back({std::string(key.str()), &value});
    }
    std::sort(entries.begin(), entries.end(),
              [](const Entry& a, const Entry& b) { return a.value->source().begin < b.value->source().begin; });
    return entries;
}

} // namespace cli::bench
