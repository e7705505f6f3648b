#include "report.hpp"

#include "errors.hpp"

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

} // namespace

void Report::add(const Check& check, const Subject& subject, const Finding& finding, const std::string& rerun) {
    ++counts_[static_cast<std::size_t>(finding.verdict)];
    Json points = Json::object();
    for (const Witness& witness : finding.witnesses) {
        points[witness.name] = std::vector(witness.numbers.begin(), witness.numbers.end());
    }
    checks_.push_back({{"kind", text_or_null(subject.choice.kind)},
                       {"component", text_or_null(subject.choice.text)},
                       {"check", check.name},
                       {"description", check.description},
                       {"result", name_of(finding.verdict)},
                       {"message", text_or_null(finding.message)},
                       {"points", points},
                       {"command", text_or_null(rerun)},
                       {"facts", finding.facts}});

    heading_ = subject.choice.kind.empty() ? library_ : subject.choice.kind + " " + subject.choice.text;
    if (finding.verdict == Verdict::passed) {
        section_passes_.emplace_back(check.name);
        return;
    }
    // A command is not wrapped, so that it can be copied.
    const std::string detail =
        "    " + format_paragraph(finding_text(finding), 4) + (rerun.empty() ? "" : fmt::format("    $ {}\n", rerun));
    if (section_.empty() || section_.back().verdict != finding.verdict || section_.back().detail != detail) {
        section_.push_back({finding.verdict, {}, detail});
    }
    section_.back().checks.emplace_back(check.name);
}

void Report::end_section() {
    if (!section_passes_.empty()) {
        section_.insert(section_.begin(), {Verdict::passed, section_passes_, ""});
    }
    std::string text = heading_ + "\n";
    for (const Group& group : section_) {
        text += format_paragraph(fmt::format("  {}: {}", name_of(group.verdict), fmt::join(group.checks, ", ")), 4) +
                group.detail;
    }
    if (!as_json_ && !section_.empty()) {
        print_text(text);
    }
    section_.clear();
    section_passes_.clear();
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

Finding finding_from(const Json& entry) {
    const auto* name = std::find(verdict_names.begin(), verdict_names.end(), entry.at("result").get<std::string>());
    Finding finding{static_cast<Verdict>(name - verdict_names.begin()),
                    entry.at("message").is_null() ? "" : entry.at("message").get<std::string>()};
    finding.facts = entry.at("facts");
    for (const auto& point : entry.at("points").items()) {
        Vector numbers(std::ssize(point.value()));
        std::transform(point.value().begin(), point.value().end(), numbers.begin(),
                       [](const Json& number) { return number.is_null() ? sg::undefined : number.get<double>(); });
        finding.witnesses.push_back({point.key(), numbers});
    }
    return finding;
}

} // namespace cli::check
