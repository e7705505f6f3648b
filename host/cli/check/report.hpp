// The findings of a whole command, as text or JSON.
#pragma once

#include "check.hpp"

namespace cli::check {

class Report {
public:
    Report(std::string library, bool as_json) : library_(std::move(library)), as_json_(as_json) {}

    /// `rerun` is a command that looks further into the finding, or empty.
    void add(const Check& check, const Subject& subject, const Finding& finding, const std::string& rerun);
    /// As text, the findings about one component or the library are printed together, as soon as they are known.
    void end_section();
    /// Prints the rest, and gives the exit code.
    int finish();

private:
    /// Checks that ended alike.
    struct Group {
        Verdict verdict;
        std::vector<std::string> checks;
        std::string detail;
    };

    [[nodiscard]] int count(Verdict verdict) const { return counts_[static_cast<std::size_t>(verdict)]; }

    std::string library_;
    bool as_json_;
    Json checks_ = Json::array();
    std::array<int, verdict_names.size()> counts_{};
    std::string heading_;
    std::vector<Group> section_;
    std::vector<std::string> section_passes_;
};

/// From an element of the JSON report's `checks`.
Finding finding_from(const Json& entry);

} // namespace cli::check
