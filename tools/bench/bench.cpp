#include "interrupts.hpp"
#include "report.hpp"
#include "study_page.hpp"
#include "tools/child/child.hpp"

#include "cli/arguments/arguments.hpp"
#include "cli/support/engine.hpp"
#include "cli/support/errors.hpp"
#include "common/cores.hpp"
#include "common/output_checks.hpp"
#include "tools/program/tools.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <charconv>
#include <fstream>

namespace cli::bench {
namespace {

std::size_t runs_at_once(const Arguments& arguments) {
    constexpr std::size_t most = 512;
    const std::string text =
        arguments.last("threads").value_or(fmt::to_string(std::min<std::size_t>(common::usable_cores(), most)));
    std::size_t count = 0;
    const char* end = text.data() + text.size();
    if (std::from_chars(text.data(), end, count).ptr != end || count < 1 || count > most) {
        throw InputError(fmt::format("--threads must be a whole number from 1 to {}, not '{}'.", most, text));
    }
    return count;
}

void claim_output(const std::string& path, std::vector<std::string>& taken) {
    if (common::lists_same_file(taken, path)) {
        throw InputError(fmt::format("'{}' is an input or another output of this study; choose another name.", path));
    }
    if (const auto reason = common::why_not_writable(path)) {
        throw InputError(*reason + ".");
    }
    taken.push_back(path);
}

/// False where it failed. The other outputs are still worth having.
bool save(const std::string& path, const std::string& content) {
    std::ofstream file(to_path(path), std::ios::binary);
    file << content;
    file.close();
    if (!file) {
        print_remark("failed", fmt::format("cannot write '{}': {}.", path, std::generic_category().message(errno)));
    }
    return file.good();
}

int report_check(const Results& results, bool as_json) {
    const bool is_whole = !was_interrupted();
    const std::string message = is_whole ? fmt::format("No mistake was found. Runs planned: {}.", results.planned)
                                         : "The check was interrupted.";
    if (as_json) {
        print_json({{"status", is_whole ? "checked" : "interrupted"}, {"message", message}, {"notes", results.notes}});
    } else {
        print_text(message + "\n");
    }
    return is_whole ? exit_success : exit_interrupted;
}

int report_study(const Study& study, const Results& results, const Arguments& arguments) {
    const Json document = results_document(study, results);
    bool is_saved = true;
    // An interrupted study with nothing to show must not replace earlier results.
    if (const auto path = arguments.last("csv"); path && !results.runs.empty()) {
        is_saved = save(*path, results_csv(study, results));
    }
    if (const auto path = arguments.last("output"); path && !results.runs.empty()) {
        is_saved = save(*path, format_json(document)) && is_saved;
    }
    if (const auto path = arguments.last("report"); path && !results.runs.empty()) {
        is_saved = save(*path, study_page::draw(format_json(with_printed_parts(study, document)))) && is_saved;
    }
    print_text(arguments.has("json") ? format_json(document) : results_text(study, document));
    if (document["status"] == "interrupted") {
        return exit_interrupted;
    }
    return is_saved && document["status"] == "finished" ? exit_success : exit_no_answer;
}

int run_bench(const Arguments& arguments) {
    if (arguments.has("worker")) {
        return serve_job();
    }
    arguments.expect_operands(1, 1);
    const bool is_quiet = arguments.has(quiet_option.name);
    const Pool pool{runs_at_once(arguments), !is_quiet};
    const Study study = read_study(arguments.operands.front(), arguments.values(plugin_path_option.name));
    note_interrupts();
    Runner runner(study, pool);
    std::size_t printed = 0;
    const auto print_new_notes = [&] {
        for (; !is_quiet && printed < runner.results().notes.size(); ++printed) {
            print_remark("note", runner.results().notes[printed]);
        }
    };
    std::vector<std::string> files = runner.rehearse();
    print_new_notes();
    for (const char* option : {"csv", "output", "report"}) {
        if (const auto path = arguments.last(option)) {
            claim_output(*path, files);
        }
    }
    if (arguments.has("check")) {
        return report_check(runner.results(), arguments.has("json"));
    }
    runner.run();
    print_new_notes();
    return report_study(study, runner.results(), arguments);
}

} // namespace
} // namespace cli::bench

cli::Command cli::bench_command() {
    return {
        .name = "bench",
        .summary = "Compare solvers on a study's problems.",
        .usages = {"STUDY.toml [options]"},
        .options = {{"threads", Takes::value, "N", "Carry out this many runs at once (default: one for each core)."},
                    {"csv", Takes::file, "FILE", "Write a row for each run."},
                    {"output", Takes::file, "FILE", "Write all the results as JSON, with convergence curves."},
                    {"report", Takes::file, "FILE.html",
                     "Write a page with profiles, convergence curves and the table."},
                    {"check", Takes::nothing, "", "Only look for mistakes in the study."},
                    {"quiet", Takes::nothing, "", "Print no notes and no progress."},
                    plugin_path_option,
                    {"worker", Takes::nothing, "", "For bench itself, which starts a process for each run."}},
        .examples = {{"bench problems/studies/ferreira-fermat-weber.toml", "Repeat a paper's experiment"},
                     {"bench study.toml --threads 4 --csv runs.csv", "Keep every run for a spreadsheet"}},
        .run = bench::run_bench,
    };
}
