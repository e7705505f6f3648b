// Studies small enough to follow by hand.
#pragma once

#include "cli/program.hpp"

namespace test {

/// |x| from 10. A constant step of 1 has the value 11 - k at evaluation k, and one of 2 the value 12 - 2k.
constexpr const char* two_walkers = R"(
[solvers]
slow = { step = "constant size=1" }
fast = { step = "constant size=2" }
[[problems]]
objective = "l1-norm n=1"
start = 10
)";

inline Answer bench(const std::string& study, const Words& options = {}) {
    const TempFolder folder;
    return ask(Words{"bench", folder.write("study.toml", study)} + options);
}

/// One field of every run.
inline Json of_runs(const Answer& answer, const std::string& field) {
    Json values = Json::array();
    for (const Json& run : answer.json.at("runs")) {
        values.push_back(run.value(field, Json()));
    }
    return values;
}

} // namespace test
