#include "study_file.hpp"

#include "cli/support/errors.hpp"

#include <fmt/format.h>

#include <numeric>

namespace cli::bench {
namespace {

std::vector<std::int64_t> read_seeds(const StudyFile& file, const toml::node& value) {
    constexpr std::int64_t most_seeds = 100'000;
    const std::string form =
        fmt::format("a count from 1 to {}, or a list of distinct whole numbers from 0", most_seeds);
    std::vector<std::int64_t> seeds;
    if (const auto* count = value.as_integer()) {
        if (count->get() < 1 || count->get() > most_seeds) {
            file.refuse_form(value, "seeds", form);
        }
        seeds.resize(static_cast<std::size_t>(count->get()));
        std::iota(seeds.begin(), seeds.end(), 1);
        return seeds;
    }
    for (const toml::node* element : file.list(value, "seeds")) {
        const std::int64_t seed = element->value_exact<std::int64_t>().value_or(-1);
        if (seed < 0 || contains(seeds, seed)) {
            file.refuse_form(*element, "seeds", form);
        }
        seeds.push_back(seed);
    }
    return seeds;
}

Measuring read_measuring(const StudyFile& file) {
    Measuring measuring;
    if (const toml::node* value = file.root().get("accuracies")) {
        constexpr const char* form = "a list of distinct errors, none of them negative";
        for (const toml::node* element : file.list(*value, "accuracies")) {
            const double accuracy = file.finite_number(*element, "accuracies", form);
            if (accuracy < 0 || contains(measuring.accuracies, accuracy)) {
                file.refuse_form(*element, "accuracies", form);
            }
            measuring.accuracies.push_back(accuracy);
        }
    }
    if (const toml::node* value = file.root().get("error")) {
        const std::string kind = file.words(*value, "error");
        file.expect_among({kind, value}, "kind of error", {"relative", "absolute"});
        measuring.is_relative = kind == "relative";
    }
    if (const toml::node* value = file.root().get("hang-limit")) {
        measuring.hang_limit = value->value_or(0.0);
        if (!(measuring.hang_limit > 0)) {
            file.refuse_form(*value, "hang-limit", "a positive number of seconds, or inf");
        }
    }
    return measuring;
}

void add_columns(const std::string& name, Study& study) {
    const std::vector<Column> columns = columns_named(name, study.measuring.accuracies);
    study.columns.insert(study.columns.end(), columns.begin(), columns.end());
}

void read_columns(const StudyFile& file, Study& study) {
    study.needs_optimum = !study.measuring.accuracies.empty();
    const toml::node* value = file.root().get("columns");
    if (value == nullptr) {
        for (const char* name : {"status", "value", "error", "evaluations", "seconds", "evaluations-to", "success"}) {
            add_columns(name, study);
        }
        return;
    }
    std::vector<std::string> names;
    for (const toml::node* element : file.list(*value, "columns")) {
        const std::string name = file.words(*element, "columns");
        if (!is_column(name)) {
            file.refuse(*element, unknown_word("column", name, column_names()));
        }
        if (contains(names, name)) {
            file.refuse(*element, fmt::format("the column '{}' is listed twice.", name));
        }
        if (columns_named(name, study.measuring.accuracies).empty()) {
            file.refuse(*element, fmt::format("the column '{}' needs a line such as accuracies = [1e-3].", name));
        }
        names.push_back(name);
        add_columns(name, study);
        study.needs_optimum = study.needs_optimum || name == "error" || name == "optimum";
    }
}

Json published_figure(const StudyFile& file, const toml::node& value, const std::string& name) {
    if (value.is_string()) {
        return value.as_string()->get();
    }
    if (!value.is_number()) {
        file.refuse_form(value, name, "a number, or text in quotes");
    }
    return value.value_or(not_known);
}

Json published_figures(const StudyFile& file, const Entry& solver, const std::vector<Column>& columns) {
    std::vector<std::string> names;
    for (const Column& column : columns) {
        if (!contains(names, column.name)) {
            names.push_back(column.name);
        }
    }
    std::vector<Entry> entries;
    for (const Entry& entry : entries_of(file.table_at(*solver.value, solver.key, "a table like { error = 1e-3 }"))) {
        // To TOML, counters.restarts is a table within a table.
        for (const Entry& inner : entry.value->is_table() ? entries_of(*entry.value->as_table()) : std::vector{entry}) {
            entries.push_back({entry.value->is_table() ? entry.key + "." + inner.key : entry.key, inner.value});
        }
    }
    Json figures = Json::object();
    for (const Entry& entry : entries) {
        file.expect_among(entry, "column of this table", names);
        std::vector<const Column*> named;
        for (const Column& column : columns) {
            if (column.name == entry.key) {
                named.push_back(&column);
            }
        }
        const std::vector<const toml::node*> values = file.list(*entry.value, entry.key);
        const bool is_point = named.front()->style == Style::point;
        if (!is_point && values.size() > named.size()) {
            file.refuse(*entry.value, fmt::format("'{}' has {} figures, but the table has room for {}.", entry.key,
                                                  values.size(), named.size()));
        }
        for (std::size_t index = 0; index < values.size(); ++index) {
            const Json figure = published_figure(file, *values[index], entry.key);
            (is_point ? figures[entry.key][index] : figures[named[index]->heading]) = figure;
        }
    }
    return figures;
}

void read_published(const StudyFile& file, const toml::node& value, Study& study) {
    const std::vector<std::string> groups = study.groups();
    std::vector<std::string> rows = groups;
    for (const Problem& problem : study.problems) {
        rows.push_back(problem.label);
    }
    for (const Entry& row : entries_of(file.table_at(value, "published", "a table by problem or group"))) {
        file.expect_among(row, "problem or group", rows);
        const std::vector<Column> columns = contains(groups, row.key) ? group_columns(study.columns) : study.columns;
        for (const Entry& solver : entries_of(file.table_at(*row.value, row.key, "a table by solver"))) {
            file.expect_among(solver, "solver", study.solvers);
            study.published[{row.key, solver.key}] = published_figures(file, solver, columns);
        }
    }
}

void search_first(const std::vector<std::string>& plugin_paths, Problem& problem) {
    const RunDescription paths{.choices = {}, .settings = {}, .plugin_paths = plugin_paths, .source_files = {}};
    for (Pairing& pairing : problem.pairings) {
        pairing.run.override_with(paths);
    }
    if (auto* reference = std::get_if<Pairing>(&problem.optimum)) {
        reference->run.override_with(paths);
    }
}

} // namespace

std::vector<std::string> Study::groups() const {
    std::vector<std::string> names;
    for (const Problem& problem : problems) {
        if (!contains(names, problem.group)) {
            names.push_back(problem.group);
        }
    }
    return names;
}

Study read_study(const std::string& path, const std::vector<std::string>& plugin_paths) {
    const StudyFile file(path);
    const RunDescription shared =
        file.run_keys(file.root(), {"title", "solvers", "problems", "seeds", "accuracies", "error", "columns",
                                    "published", "hang-limit", "group", "optimum", "random-start"});
    Study study;
    study.file = path;
    if (const toml::node* title = file.root().get("title")) {
        study.title = file.words(*title, "title");
    }
    if (const toml::node* seeds = file.root().get("seeds")) {
        study.seeds = read_seeds(file, *seeds);
    }
    study.measuring = read_measuring(file);
    read_columns(file, study);
    read_problems(file, shared, study);
    for (Problem& problem : study.problems) {
        search_first(plugin_paths, problem);
    }
    if (const toml::node* published = file.root().get("published")) {
        read_published(file, *published, study);
    }
    return study;
}

} // namespace cli::bench
