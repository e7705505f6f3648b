#pragma once

#include "support/answer.hpp"

#include <filesystem>

namespace test {

/// The example, which HiGHS gives the LP value 103.04..., the dual 124.6 (over all loads of each depot) and the optimum
/// 125.
inline std::string depots() {
    return "lagrangian model=" + in_quotes(source_path("problems/examples/depots.lp"));
}

/// A file that comes with COIN-OR's libraries.
inline std::string coin_sample(const std::string& name) {
    std::string path = COIN_SAMPLES "/" + name;
    if (!std::filesystem::exists(path)) {
        skip("COIN-OR's sample models are not installed");
    }
    return path;
}

inline Result solve_model(std::string_view content, const std::string& arguments, Setup setup = {}) {
    const TempFolder folder;
    setup.push_back({"objective", "lagrangian model=" + in_quotes(folder.write("model", content)) + " " + arguments});
    return solve(setup);
}

/// With every row relaxed, the value at the start is that of the LP.
inline Result start_of(std::string_view content) {
    return solve_model(content, "relax=*", {{"max-evaluations", "1"}});
}

inline std::string replaced(std::string text, std::string_view old, std::string_view with) {
    REQUIRE(text.find(old) != std::string::npos);
    return text.replace(text.find(old), old.size(), with);
}

} // namespace test
