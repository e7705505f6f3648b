#include "report.hpp"

#include "cli/support/errors.hpp"

#include <map>

namespace cli::check {
namespace {

const char* name_of(Verdict verdict) {
    return verdict_names[static_cast<std::size_t>(verdict)];
}

/// With commas and every digit, so that `subgrad eval --at` takes it.
std::string witness_line(const Witness& witness) {
    constexpr Index most_shown = 100;
    const auto shown = items(witness.numbers.data(), std::min(witness.numbers.size(), most_shown));
    return fmt::format("\n{}={}{}", witness.name, fmt::join(shown, ","),
                       witness.numbers.size() > most_shown ? ",... (--json gives all)" : "");
}

std::string finding_text(const Finding& finding) {
    std::string text = finding.message;
    for (const Witness& witness : finding.witnesses) {
        text += witness_line(witness);
    }
    return text;
}

Json text_or_null(const std::string& text) {
    return text.empty() ? Json() : Json(text);
}

Json entry_document(const Subject& subject, const Entry& entry) {
    Json points = Json::object();
    for (const Witness& witness : entry.finding.witnesses) {
        points[witness.name] = std::vector(witness.numbers.begin(), witness.numbers.end());
    }
    return {{"kind", text_or_null(subject.choice.kind)},
            {"component", text_or_null(subject.choice.text)},
            {"check", entry.check->name},
            {"description", entry.check->description},
            {"result", name_of(entry.finding.verdict)},
            {"message", text_or_null(entry.finding.message)},
            {"points", points},
            {"command", text_or_null(entry.command)},
            {"facts", entry.finding.facts}};
}

/// A command is not wrapped, so that it can be copied.
std::string detail_text(const Entry& entry) {
    return (entry.finding.message.empty() ? "" : "    " + format_paragraph(finding_text(entry.finding), 4)) +
           (entry.command.empty() ? "" : fmt::format("    $ {}\n", entry.command));
}

/// Checks that ended alike share a line.
std::string entries_text(const std::vector<Entry>& entries) {
    std::map<std::pair<Verdict, std::string>, std::vector<std::string_view>> groups;
    for (const Entry& entry : entries) {
        groups[{entry.finding.verdict, detail_text(entry)}].push_back(entry.check->name);
    }
    std::string text;
    for (const auto& [ending, names] : groups) {
        text += format_paragraph(fmt::format("  {}: {}", name_of(ending.first), fmt::join(names, ", ")), 6);
        text += ending.second;
    }
    return text;
}

} // namespace

void Report::add(const Subject& subject, const std::vector<Entry>& entries) {
    for (const Entry& entry : entries) {
        ++counts_[static_cast<std::size_t>(entry.finding.verdict)];
        checks_.push_back(entry_document(subject, entry));
    }
    if (!as_json_) {
        const Choice& choice = subject.choice;
        print_text((choice.kind.empty() ? library_ : choice.kind + " " + choice.text) + "\n" + entries_text(entries));
    }
}

int Report::finish() {
    const bool has_failed = count(Verdict::failed) + count(Verdict::crashed) > 0;
    Json counts;
    std::vector<std::string> totals;
    for (std::size_t index = 0; index < counts_.size(); ++index) {
        counts[verdict_names[index]] = counts_[index];
        totals.push_back(fmt::format("{} {}", counts_[index], verdict_names[index]));
    }
    const std::string message = fmt::format("{}.", fmt::join(totals, ", "));
    if (as_json_) {
        print_json({{"status", has_failed ? "failed" : "passed"},
                    {"message", message},
                    {"library", library_},
                    {"counts", counts},
                    {"checks", checks_},
                    {"version", sg_version()}});
    } else {
        print_text("\n" + message + "\n");
    }
    return has_failed ? exit_no_answer : exit_success;
}

Entry entry_from(const Json& entry) {
    const auto text = [&](const char* key) { return entry.at(key).is_null() ? "" : entry.at(key).get<std::string>(); };
    const auto* name = std::find(verdict_names.begin(), verdict_names.end(), text("result"));
    Finding finding{static_cast<Verdict>(name - verdict_names.begin()), text("message")};
    finding.facts = entry.at("facts");
    for (const auto& point : entry.at("points").items()) {
        Vector numbers(std::ssize(point.value()));
        std::transform(point.value().begin(), point.value().end(), numbers.begin(),
                       [](const Json& number) { return number.is_null() ? sg::undefined : number.get<double>(); });
        finding.witnesses.push_back({point.key(), numbers});
    }
    return {&find_check(text("check")), finding, text("command")};
}

} // namespace cli::check
