#include "isolation.hpp"

#include "child_process.hpp"
#include "errors.hpp"
#include "report.hpp"

namespace cli::check {
namespace {

void append_parameters(std::vector<std::string>& words, const Choice& choice) {
    for (const Setting& parameter : choice.parameters) {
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

} // namespace

std::vector<std::string> words_for(const Subject& subject, const std::vector<std::string>& more_parameters) {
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

Finding run_isolated(const Check& check, const Subject& subject) {
    std::vector<std::string> words = words_for(subject);
    words.insert(words.end(), {"--only", check.name, "--time-limit", sg::concat(subject.time_limit), "--json"});
    const ChildResult child = run_child(words, subject.time_limit);
    if (!child.exit_code) {
        return {Verdict::failed,
                fmt::format("It did not end within {} s. If it is only slow, raise --time-limit.", subject.time_limit),
                {},
                {{"hung", true}}};
    }
    const Json answer = Json::parse(child.out, nullptr, false);
    if (answer.contains("checks") && *child.exit_code == (answer["status"] == "passed" ? 0 : exit_no_answer)) {
        return finding_from(answer["checks"].at(0));
    }
    if (answer.contains("status") && answer["status"] == "error") {
        throw InputError(answer["message"].get<std::string>());
    }
    const std::string cause = answer.contains("message") && !answer.contains("checks")
                                  ? answer["message"].get<std::string>()
                                  : fmt::format("the process ended with exit code {} {} the check did.",
                                                *child.exit_code, answer.contains("checks") ? "after" : "before");
    return {Verdict::crashed, "In this check " + cause + last_words(child.err)};
}

} // namespace cli::check
