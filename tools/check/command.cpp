// `subgrad check`: from the command line to the report.
#include "cli/arguments/arguments.hpp"
#include "cli/arguments/run_arguments.hpp"
#include "cli/arguments/run_options.hpp"
#include "cli/support/engine.hpp"
#include "cli/support/errors.hpp"
#include "common/cores.hpp"
#include "isolation.hpp"
#include "report.hpp"
#include "selection.hpp"
#include "tools/child/child.hpp"
#include "tools/program/tools.hpp"

#include <fast_float/fast_float.h>

#include <future>

namespace cli::check {
namespace {

void require_file(const std::string& path, const char* example) {
    if (std::error_code error; !std::filesystem::is_regular_file(to_path(path), error)) {
        throw InputError(fmt::format("check: '{}' is not a file; give {}.", path, example));
    }
}

double parse_seconds(const std::string& text) {
    double seconds = 0;
    const char* end = text.data() + text.size();
    if (fast_float::from_chars(text.data(), end, seconds).ptr != end || !(seconds > 0)) {
        throw InputError(fmt::format("--time-limit: '{}' is not a number of seconds above 0.", text));
    }
    return seconds;
}

Subject describe_library(const Arguments& arguments) {
    Subject subject{.library = arguments.operands.front(),
                    .plugin_paths = arguments.values(plugin_path_option.name),
                    .sample_file = arguments.last("sample").value_or(""),
                    .time_limit = parse_seconds(arguments.last("time-limit").value_or("20"))};
    require_file(subject.library, "one plugin library, such as build/halving.so");
    if (subject.library.ends_with(".py") && interpreter.binding == nullptr) {
        throw InputError(
            "check: only the Python package's program loads a plugin in Python; use 'python3 -m subgrad'.");
    }
    if (arguments.has("sample")) {
        require_file(subject.sample_file, "--sample a file in the reader's format");
    }
    subject.plugin_paths.insert(subject.plugin_paths.begin(), subject.library);
    RunDescription options = describe_options(arguments);
    if (const Choice* set = options.choice_of(SG_KIND_SET)) {
        subject.set = *set;
    }
    return subject;
}

/// From the `[NAME] [key=value ...]` that follow the library.
Choice describe_wanted(std::vector<std::string> words) {
    if (words.size() > 1 && words[1].find('=') == std::string::npos) {
        words.erase(words.begin());
    } else {
        words.front().clear();
    }
    return choice_from_words("", words, {"command line", ""});
}

/// Parameters that suit some components need not suit all, but those that suit none are the user's mistake.
class InputWatch {
public:
    void add(const Subject& subject, const Finding& finding) {
        if (!subject.choice.arguments.empty() || (subject.set && !subject.is(SG_KIND_SET))) {
            is_accepted_ = is_accepted_ || finding.facts.contains("traits");
            if (finding.facts.contains("refused") && refusal_.empty()) {
                refusal_ = finding.message;
            }
        }
    }
    void expect_accepted() const {
        if (!is_accepted_ && !refusal_.empty()) {
            throw InputError(refusal_);
        }
    }

private:
    std::string refusal_;
    bool is_accepted_ = false;
};

/// Takes the components out of the finding of the load check.
std::vector<Selected> take_selection(Finding& load, const Choice& wanted, const Subject& library) {
    const Json listings = std::exchange(load.facts, {})["components"];
    return listings.empty() ? std::vector<Selected>() : select_components(listings, wanted, library);
}

void run_all(const Subject& library, const Choice& wanted, Report& report) {
    Entry load = run_isolated(find_check("load"), library);
    const std::vector<Selected> selection = take_selection(load.finding, wanted, library);
    std::vector<Entry> entries{load};
    if (!selection.empty()) {
        entries.push_back(run_isolated(find_check("exports"), library));
    }
    report.add(library, entries);

    // Components that were given parameters take turns, since they may write one file or each load a large one.
    const std::size_t at_once = wanted.arguments.empty() ? static_cast<std::size_t>(common::usable_cores()) : 1;
    std::vector<std::future<std::vector<Entry>>> examinations;
    InputWatch input;
    for (std::size_t index = 0; index < selection.size(); ++index) {
        while (examinations.size() < std::min(index + at_once, selection.size())) {
            examinations.push_back(std::async(std::launch::async, examine_isolated, selection[examinations.size()]));
        }
        entries = examinations[index].get();
        for (const Entry& entry : entries) {
            input.add(selection[index].subject, entry.finding);
        }
        report.add(selection[index].subject, entries);
    }
    input.expect_accepted();
}

Entry entry_here(const Check& check, const Subject& subject) {
    return {&check, run_here(check, subject)};
}

void run_only(const std::string& name, const Subject& library, const Choice& wanted, Report& report) {
    const Check* check = name == all_in_one ? nullptr : &find_check(name);
    // Unloading a library between checks would cost time, and reset its global state.
    const Engine keeper = create_engine(library.plugin_paths);
    catalogue_of(keeper);
    Entry first = entry_here(check != nullptr && check->kind == whole_library ? *check : find_check("load"), library);
    if (first.check == check || first.finding.facts["components"].empty()) {
        report.add(library, {first});
        return;
    }
    std::vector<Selected> selection = take_selection(first.finding, wanted, library);
    std::erase_if(selection, [&](const Selected& one) { return check != nullptr && !check->is_for(one.subject); });
    if (selection.empty()) {
        throw InputError(
            fmt::format("check: '{}' is for the kind '{}', and no such component was chosen.", name, check->kind));
    }
    for (const Selected& selected : selection) {
        report.add(selected.subject, check == nullptr ? examine(selected, entry_here)
                                                      : std::vector{entry_here(*check, selected.subject)});
    }
}

/// A child that hangs must end even where its parent was killed first.
void end_process_after(double seconds) {
    constexpr double a_year = 3e7;
    std::thread([=] {
        std::this_thread::sleep_for(std::chrono::duration<double>(std::min(seconds, a_year)));
        print_remark("failed", "the check is far beyond its time limit.");
        std::_Exit(exit_no_answer);
    }).detach();
}

int run_check(const Arguments& arguments) {
    arguments.expect_operands(1, SIZE_MAX);
    const Subject library = describe_library(arguments);
    const Choice wanted = describe_wanted(arguments.operands);
    Report report(library.library, arguments.has("json"));
    if (arguments.has("only")) {
        if (arguments.has("time-limit")) {
            end_process_after(2 * library.time_limit + 10);
        }
        run_only(*arguments.last("only"), library, wanted, report);
    } else {
        run_all(library, wanted, report);
    }
    return report.finish();
}

} // namespace
} // namespace cli::check

cli::Command cli::check_command() {
    return {
        .name = "check",
        .summary = "Test a plugin library against the ABI and the mathematics of its components.",
        .usages = {"LIBRARY [NAME] [key=value ...] [options]"},
        .options = {{"set", Takes::component, component_placeholder,
                     "Evaluate objectives only in this set, and try methods, steps and projections on it."},
                    {"sample", Takes::file, "FILE", "A file that the library's reader should accept."},
                    {"time-limit", Takes::value, "SECONDS", "The time that each check may take (default 20)."},
                    {"only", Takes::value, "CHECK", "Run one check, or 'all', in this process, as a debugger needs."},
                    plugin_path_option},
        .examples = {{"check build/halving.so", "Check every component of a plugin"},
                     {"check build/models.so huber data=plant.csv", "One component, with its parameters"},
                     {"check build/entropy.so --set box lower=1 upper=3", "Stay inside an objective's domain"}},
        .run = check::run_check,
    };
}
