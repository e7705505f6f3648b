// The findings of a whole command, as text or JSON.
#pragma once

#include "check.hpp"

namespace cli::check {

class Report {
public:
    Report(std::string library, bool as_json) : library_(std::move(library)), as_json_(as_json) {}

    /// As text, the entries are printed at once.
    void add(const Subject& subject, const std::vector<Entry>& entries);
    /// Prints the rest, and gives the exit code.
    int finish();

private:
    [[nodiscard]] int count(Verdict verdict) const { return counts_[static_cast<std::size_t>(verdict)]; }

    std::string library_;
    bool as_json_;
    Json checks_ = Json::array();
    std::array<int, verdict_names.size()> counts_{};
};

/// From an element of the JSON report's `checks`.
Entry entry_from(const Json& entry);

} // namespace cli::check
