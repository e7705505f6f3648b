#include "report.hpp"

#include <fmt/format.h>
#include <subgrad/cpp/csv.hpp>

namespace cli::bench {
namespace {

/// A row for each solver on each value of `key`, which is "problem" or "group".
Json summary_rows(const Study& study, const Results& results, const char* key, const std::vector<Column>& columns) {
    std::vector<std::string> names;
    std::map<std::pair<std::string, std::string>, std::vector<const Json*>> runs_of;
    for (const Json& run : results.runs) {
        if (!contains(names, run[key].get<std::string>())) {
            names.push_back(run[key]);
        }
        runs_of[{run[key], run["solver"]}].push_back(&run);
    }
    Json rows = Json::array();
    for (const std::string& name : names) {
        for (const std::string& solver : study.solvers) {
            const std::vector<const Json*>& runs = runs_of[{name, solver}];
            if (runs.empty() || columns.empty()) {
                continue;
            }
            Json row{{key, name}, {"solver", solver}, {"runs", runs.size()}};
            for (const Column& column : columns) {
                row["figures"][column.heading] = column.over(runs);
            }
            const auto published = study.published.find({name, solver});
            row["published"] = published == study.published.end() ? Json::object() : published->second;
            rows.push_back(std::move(row));
        }
    }
    return rows;
}

struct PrintedTable {
    std::vector<std::vector<std::string>> cells;
    std::size_t heading_rows;
};

PrintedTable printed_table(const Json& rows, const char* key, const std::vector<Column>& columns) {
    // An accuracy stands under its column's name, which keeps the table narrow.
    std::vector<std::string> names{key, "solver"};
    std::vector<std::string> accuracies(2);
    for (const Column& column : columns) {
        names.push_back(column.index.value_or(0) == 0 ? column.name : "");
        accuracies.push_back(column.index ? column.heading.substr(column.name.size() + 1) : "");
    }
    std::vector<std::vector<std::string>> lines{names};
    if (std::any_of(columns.begin(), columns.end(), [](const Column& column) { return column.index; })) {
        lines.push_back(accuracies);
    }
    const std::size_t heading_rows = lines.size();
    std::string previous;
    for (const Json& row : rows) {
        const std::string name = row[key];
        std::vector<std::string> line{name == previous ? "" : name, row["solver"].get<std::string>()};
        previous = name;
        for (const Column& column : columns) {
            const std::string published = column.text(row["published"].value(column.heading, Json()));
            line.push_back(column.text(row["figures"][column.heading]) +
                           (published == "-" ? "" : " [" + published + "]"));
        }
        lines.push_back(line);
    }
    return {lines, heading_rows};
}

std::vector<PrintedTable> printed_tables(const Study& study, const Json& document) {
    std::vector<PrintedTable> tables;
    if (!document["table"].empty()) {
        tables.push_back(printed_table(document["table"], "problem", study.columns));
    }
    if (!document["groups"].empty() && study.problems.size() > 1) {
        tables.push_back(printed_table(document["groups"], "group", group_columns(study.columns)));
    }
    return tables;
}

std::string legend_text(const Study& study) {
    std::string legend;
    if (study.seeds.size() > 1) {
        legend += fmt::format("Medians over {} seeds. ", study.seeds.size());
    }
    if (std::any_of(study.columns.begin(), study.columns.end(),
                    [](const Column& column) { return column.index || column.name == "error"; })) {
        legend += fmt::format("The error is {}. ", study.measuring.is_relative ? "(f - f*)/(1 + |f*|)" : "f - f*");
    }
    return legend + (study.published.empty() ? "" : "Published figures are in [brackets]. ");
}

std::string failures_text(const Json& runs) {
    constexpr int most_listed = 20;
    std::string text;
    int count = 0;
    for (const Json& run : runs) {
        if (has_failed(run) && ++count <= most_listed) {
            const std::string seed = run["seed"].is_null() ? "" : ", seed " + run["seed"].dump();
            text += fmt::format("  {} on {}{}: {}\n", run["solver"].get<std::string>(),
                                run["problem"].get<std::string>(), seed, run["message"].get<std::string>());
        }
    }
    return count > most_listed ? text + "  ... --json and --csv give the rest.\n" : text;
}

void write_cell(sg::CsvWriter& csv, const Json& cell) {
    if (cell.is_string()) {
        csv.text(cell.get<std::string>());
    } else if (cell.is_array()) {
        csv.text(cell.dump());
    } else if (cell.is_boolean() || cell.is_number_integer()) {
        csv.integer(cell.is_boolean() ? static_cast<int>(cell.get<bool>()) : cell.get<std::int64_t>());
    } else {
        csv.number(number_in(cell));
    }
}

} // namespace

Json results_document(const Study& study, const Results& results) {
    const auto failed = static_cast<std::size_t>(std::count_if(results.runs.begin(), results.runs.end(), has_failed));
    const bool is_whole = results.runs.size() == results.planned;
    const std::string message = fmt::format(
        "{}{} run{} ended{}.", is_whole ? "" : fmt::format("Interrupted: {} of ", results.runs.size()), results.planned,
        results.planned == 1 ? "" : "s", failed == 0 ? "" : fmt::format(", of which {} failed", failed));
    Json document{{"status", !is_whole                   ? "interrupted"
                             : failed == results.planned ? "failed"
                                                         : "finished"},
                  {"message", message},
                  {"title", study.title},
                  {"error", study.measuring.is_relative ? "relative" : "absolute"},
                  {"accuracies", study.measuring.accuracies},
                  {"table", summary_rows(study, results, "problem", study.columns)},
                  {"groups", summary_rows(study, results, "group", group_columns(study.columns))},
                  {"runs", results.runs},
                  {"notes", results.notes},
                  {"version", sg_version()}};
    for (Json& run : document["runs"]) {
        run.erase("lacks_optimum");
    }
    return document;
}

std::string results_text(const Study& study, const Json& document) {
    std::string text = study.title.empty() ? "" : study.title + "\n\n";
    for (const PrintedTable& table : printed_tables(study, document)) {
        text += format_columns(table.cells) + "\n";
    }
    return text + format_paragraph(legend_text(study) + document["message"].get<std::string>()) +
           failures_text(document["runs"]);
}

Json with_printed_parts(const Study& study, Json document) {
    Json tables = Json::array();
    for (const PrintedTable& table : printed_tables(study, document)) {
        tables.push_back({{"cells", table.cells}, {"heading_rows", table.heading_rows}});
    }
    document["printed_tables"] = tables;
    document["printed_legend"] = legend_text(study) + document["message"].get<std::string>();
    document["printed_failures"] = failures_text(document["runs"]);
    return document;
}

std::string results_csv(const Study& study, const Results& results) {
    std::vector<Column> columns;
    for (const char* field : {"problem", "group", "solver", "seed", "status"}) {
        columns.push_back({field, field, Style::status, field});
    }
    std::copy_if(study.columns.begin(), study.columns.end(), std::back_inserter(columns),
                 [](const Column& column) { return column.name != "status"; });
    columns.push_back({"message", "message", Style::status, "message"});
    sg::CsvWriter csv;
    for (const Column& column : columns) {
        csv.text(column.heading);
    }
    csv.end_row();
    for (const Json& run : results.runs) {
        for (const Column& column : columns) {
            write_cell(csv, column.of(run));
        }
        csv.end_row();
    }
    return csv.content();
}

} // namespace cli::bench
