// Runs `subgrad check` and picks findings from its report.
#pragma once

#include "cli/program.hpp"

#include <iterator>

namespace test {

/// Splits at spaces.
inline Words words_of(const std::string& line) {
    std::istringstream stream(line);
    return {std::istream_iterator<std::string>(stream), {}};
}

inline Answer check_library(const std::string& library, const Words& words = {}) {
    return ask(Words{"check", library} + words);
}

inline Answer check_unsound(const std::string& line, const Words& more = {}) {
    return check_library(plugin("unsound"), words_of(line) + more);
}

/// The first finding of that check.
inline Json finding(const Answer& answer, const std::string& check) {
    for (const Json& entry : answer.json.at("checks")) {
        if (entry["check"] == check) {
            return entry;
        }
    }
    return {{"result", "absent"}, {"message", ""}};
}

/// "result: message"
inline std::string outcome(const Answer& answer, const std::string& check) {
    const Json entry = finding(answer, check);
    return entry["result"].get<std::string>() + ": " +
           (entry["message"].is_null() ? "" : entry["message"].get<std::string>());
}

/// No check fails or warns, and at most some are skipped where `may_skip`.
inline void expect_clean(const Answer& answer, bool may_skip = false) {
    CHECK(answer.exit_code == 0);
    for (const Json& entry : answer.json.at("checks")) {
        INFO(entry.dump());
        CHECK((entry["result"] == "passed" || (may_skip && entry["result"] == "skipped")));
    }
}

inline std::string bundled(const std::string& library) {
    return build_path("lib/subgrad/" + library + ".so");
}

} // namespace test
