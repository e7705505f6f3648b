// `subgrad check`: the order of the checks, and which are left out.
#include "arguments.hpp"
#include "errors.hpp"
#include "isolation.hpp"
#include "paths.hpp"
#include "report.hpp"
#include "run_arguments.hpp"
#include "run_options.hpp"
#include "selection.hpp"

#include <fast_float/fast_float.h>

namespace cli::check {
namespace {

const Check& find_check(const std::string& name) {
    std::vector<std::string> names;
    for (const Check& check : all_checks()) {
        if (names.emplace_back(check.name) == name) {
            return check;
        }
    }
    throw InputError(unknown_word("check", name, names));
}

std::string last_value(const Arguments& arguments, const char* option, const char* fallback = "") {
    return arguments.has(option) ? arguments.values(option).back() : fallback;
}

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
                    .sample_file = last_value(arguments, "sample"),
                    .time_limit = parse_seconds(last_value(arguments, "time-limit", "20"))};
    require_file(subject.library, "one plugin library, such as build/halving.so");
    if (arguments.has("sample")) {
        require_file(subject.sample_file, "--sample a file in the reader's format");
    }
    subject.plugin_paths.insert(subject.plugin_paths.begin(), subject.library);
    if (arguments.has("set")) {
        subject.set = choice_from_words(SG_KIND_SET, arguments.values("set"), {"--set", ""});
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

class Examination {
public:
    explicit Examination(const Arguments& arguments)
        : library_(describe_library(arguments)), wanted_(describe_wanted(arguments.operands)),
          only_(arguments.has("only") ? &find_check(last_value(arguments, "only")) : nullptr),
          report_(library_.library, arguments.has("json")) {}

    int run() {
        if (only_ != nullptr && only_->kind == whole_library) {
            record(*only_, library_, run_one(*only_, library_));
        } else {
            check_all();
        }
        report_.end_section();
        return report_.finish();
    }

private:
    [[nodiscard]] Finding run_one(const Check& check, const Subject& subject) const {
        return only_ != nullptr ? run_here(check, subject) : run_isolated(check, subject);
    }

    void check_all() {
        Finding load = run_one(find_check("load"), library_);
        const Json listings = std::exchange(load.facts, {})["components"];
        const auto selection =
            listings.empty() ? std::vector<Selected>() : select_components(listings, wanted_, library_);
        if (only_ == nullptr || selection.empty()) {
            record(find_check("load"), library_, load);
        }
        if (only_ == nullptr && !selection.empty()) {
            record(find_check("exports"), library_, run_one(find_check("exports"), library_));
        }
        for (const Selected& selected : selection) {
            report_.end_section();
            check_component(selected);
        }
        // Parameters that suit some components need not suit all, but those that suit none are the user's mistake.
        if (only_ == nullptr && !refused_input_.empty() && !has_accepted_input_) {
            throw InputError(refused_input_);
        }
        if (only_ != nullptr && !has_recorded_) {
            throw InputError(fmt::format("check: '{}' is for the kind '{}', and no such component was chosen.",
                                         only_->name, only_->kind));
        }
    }

    void check_component(const Selected& selected) {
        const Subject& subject = selected.subject;
        std::optional<Finding> obstacle;
        std::string remedy;
        std::optional<sg_traits> traits;
        for (const Check& check : all_checks()) {
            const bool is_offered = !traits || (check.needs & ~*traits) == 0;
            if ((check.kind != every_kind && !subject.is(check.kind)) || (only_ != nullptr && only_ != &check) ||
                !is_offered) {
                continue;
            }
            if (!selected.missing.empty() && check.name != std::string_view("description")) {
                obstacle = {Verdict::skipped, "These checks need the component's required parameters:"};
                remedy = command_line(words_for(subject, selected.missing));
            }
            if (obstacle) {
                record(check, subject, *obstacle, remedy);
                continue;
            }
            const Finding finding = run_one(check, subject);
            if (finding.facts.contains("refused")) {
                obstacle = finding;
                remedy = selected.optional.empty() ? "" : command_line(words_for(subject, selected.optional));
            } else if (finding.facts.contains("traits")) {
                traits = finding.facts["traits"].get<sg_traits>();
            } else if (finding.facts.contains("hung") || check.name == std::string_view("create")) {
                obstacle = {Verdict::skipped, fmt::format("The check '{}' must pass first.", check.name)};
            }
            note_input(subject, finding);
            record(check, subject, finding, remedy);
        }
    }

    void note_input(const Subject& subject, const Finding& finding) {
        if (!subject.choice.parameters.empty() || (subject.set && !subject.is(SG_KIND_SET))) {
            has_accepted_input_ = has_accepted_input_ || finding.facts.contains("traits");
            if (finding.facts.contains("refused") && refused_input_.empty()) {
                refused_input_ = finding.message;
            }
        }
    }

    void record(const Check& check, const Subject& subject, const Finding& finding, std::string command = {}) {
        if (only_ == nullptr && (finding.verdict == Verdict::crashed || finding.facts.contains("hung"))) {
            command = fmt::format("{} --only {}", command_line(words_for(subject)), check.name);
        }
        report_.add(check, subject, finding, command);
        has_recorded_ = true;
    }

    Subject library_;
    Choice wanted_;
    const Check* only_;
    Report report_;
    std::string refused_input_;
    bool has_accepted_input_ = false;
    bool has_recorded_ = false;
};

int run_check(const Arguments& arguments) {
    arguments.expect_operands(1, SIZE_MAX);
    return Examination(arguments).run();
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
                    {"only", Takes::value, "CHECK", "Run one check, in this process, as a debugger needs."},
                    plugin_path_option},
        .examples = {{"check build/halving.so", "Check every component of a plugin"},
                     {"check build/models.so huber data=plant.csv", "One component, with its parameters"},
                     {"check build/entropy.so --set box lower=1 upper=3", "Stay inside an objective's domain"}},
        .run = check::run_check,
    };
}
