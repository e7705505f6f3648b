// The lines that go to the program and come back.
#pragma once

#include <subgrad/cpp/basics.hpp>

namespace process {

/// The numbers of x between spaces, and a line end.
std::string request_line(sg::In x);

struct Answer {
    double value = sg::undefined;
    sg::Vector subgradient = {}; ///< empty where the program gave none
};

/// Takes a value, a value and n slopes, or "undefined". Throws for any other line, and says what was expected.
Answer parse_answer(std::string_view line, sg::Index n, bool needs_subgradient);

} // namespace process
