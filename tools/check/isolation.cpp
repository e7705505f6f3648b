#include "isolation.hpp"

#include "cli/arguments/arguments.hpp"
#include "cli/support/errors.hpp"
#include "report.hpp"
#include "tools/child/child.hpp"

namespace cli::check {
namespace {

void append_parameters(std::vector<std::string>& words, const Choice& choice) {
    for (const Argument& parameter : choice.arguments) {
        words.push_back(parameter.name + "=" + parameter.text);
    }
}

/// Such as a failed assertion, or the summary of a sanitizer.
std::string last_words(std::string_view err) {
    constexpr std::size_t most_shown = 600;
    err = err.substr(0, err.rfind("failed: the program"));
    if (err.size() > most_shown) {
        err.remove_prefix(std::min(err.find('\n', err.size() - most_shown), err.size() - 1) + 1);
    }
    return err.empty() ? "" : fmt::format("\nIt printed last: {}", err);
}

/// The words of a command that checks this subject alone.
std::vector<std::string> words_for(const Subject& subject, const std::vector<std::string>& more_parameters = {}) {
    std::vector<std::string> words{"check", subject.library};
    if (!subject.choice.kind.empty()) {
        words.push_back(subject.choice.kind + ":" + subject.choice.text);
        append_parameters(words, subject.choice);
    }
    words.insert(words.end(), more_parameters.begin(), more_parameters.end());
    if (subject.set) {
        words.insert(words.end(), {"--set", subject.set->text});
        append_parameters(words, *subject.set);
    }
    if (!subject.sample_file.empty()) {
        words.insert(words.end(), {"--sample", subject.sample_file});
    }
    for (const std::string& path : std::span(subject.plugin_paths).subspan(1)) {
        words.insert(words.end(), {"--plugin-path", path});
    }
    return words;
}

std::vector<std::string> child_words(const Subject& subject, std::string_view check) {
    std::vector<std::string> words = words_for(subject);
    words.insert(words.end(), {"--only", std::string(check), "--time-limit", sg::concat(subject.time_limit), "--json"});
    return words;
}

Finding run_in_child(const Check& check, const Subject& subject) {
    Child child(child_words(subject, check.name), "", Child::Errors::kept);
    if (!child.wait(subject.time_limit)) {
        return {Verdict::failed,
                fmt::format("It did not end within {} s. If it is only slow, raise --time-limit.", subject.time_limit),
                {},
                {{"hung", true}}};
    }
    const Json answer = Json::parse(child.output(), nullptr, false);
    if (answer.contains("checks") && child.ending() == (answer["status"] == "passed" ? "exit code 0" : "exit code 1")) {
        return entry_from(answer["checks"].at(0)).finding;
    }
    if (answer.contains("status") && answer["status"] == "error") {
        throw InputError(answer["message"].get<std::string>());
    }
    const std::string cause = answer.contains("message") && !answer.contains("checks")
                                  ? answer["message"].get<std::string>()
                                  : fmt::format("the process ended with {} {} the check did.", child.ending(),
                                                answer.contains("checks") ? "after" : "before");
    return {Verdict::crashed, "In this check " + cause + last_words(child.kept_errors())};
}

} // namespace

Entry run_isolated(const Check& check, const Subject& subject) {
    Entry entry{&check, run_in_child(check, subject)};
    if (entry.finding.verdict == Verdict::crashed || entry.finding.facts.contains("hung")) {
        entry.command = fmt::format("{} --only {}", command_line(words_for(subject)), check.name);
    }
    return entry;
}

std::vector<Entry> examine(const Selected& selected, Entry (*run)(const Check&, const Subject&)) {
    const Subject& subject = selected.subject;
    std::vector<Entry> entries;
    std::optional<Entry> obstacle;
    sg_traits offered = ~sg_traits{0};
    for (const Check& check : all_checks()) {
        if (!check.is_for(subject) || (check.needs & ~offered) != 0) {
            continue;
        }
        if (check.name == "create" && !selected.missing.empty() && !obstacle) {
            obstacle = {&check,
                        {Verdict::skipped, "These checks need the component's required parameters:"},
                        command_line(words_for(subject, selected.missing))};
        }
        if (obstacle) {
            entries.push_back({&check, obstacle->finding, obstacle->command});
            continue;
        }
        Entry& entry = entries.emplace_back(run(check, subject));
        const Json& facts = entry.finding.facts;
        if (facts.contains("unoffered")) {
            entries.pop_back();
        } else if (facts.contains("refused")) {
            entry.command = selected.optional.empty() ? "" : command_line(words_for(subject, selected.optional));
            obstacle = entry;
        } else if (facts.contains("traits")) {
            offered = facts["traits"];
        } else if (facts.contains("hung") || check.name == "create") {
            obstacle = {&check, {Verdict::skipped, fmt::format("The check '{}' must pass first.", check.name)}};
        }
    }
    return entries;
}

std::vector<Entry> examine_isolated(const Selected& selected) {
    constexpr double patience = 3;
    Child child(child_words(selected.subject, all_in_one), "", Child::Errors::kept);
    if (child.wait(std::min(patience, selected.subject.time_limit)) && child.ending() == "exit code 0") {
        const Json answer = Json::parse(child.output(), nullptr, false);
        if (answer.contains("checks") && answer["counts"]["warned"] == 0) {
            std::vector<Entry> entries;
            std::transform(answer["checks"].begin(), answer["checks"].end(), std::back_inserter(entries), entry_from);
            return entries;
        }
    }
    return examine(selected, run_isolated);
}

} // namespace cli::check
