// Small problems for the tests of the program.
#pragma once

#include "support/answer.hpp"

namespace test {

inline Words on_capitals(const std::string& command, const Words& options = {}) {
    return Words{command, "fermat-weber", "data=" + source_path("problems/examples/capitals.csv")} + options;
}

/// Two sites whose distances from the origin are 5 and 10.
constexpr const char* two_sites = "east,north\n3,4\n-6,8\n";

} // namespace test
