#include "support/test.hpp"

#include <algorithm>

using namespace test;

TEST_CASE("the example step rule halves the step's length after each period") {
    const Callback slope = {.function = [](auto x, auto subgradient) {
        subgradient[0] = 3;
        return 3 * x[0];
    }};
    const Result result = solve(
        slope,
        {{"plugin-path", plugin("example-step-c")}, {"step", "halving size=4 period=2"}, {"max-iterations", "5"}});
    CHECK(result.status == "iteration-limit");
    CHECK(max_difference(result.x, {-(4 + 4 + 2 + 2 + 1)}) < 1e-12);
}

TEST_CASE("the example step rule takes at most 50 lines of C") {
    const std::string source = read_file(source_path("sdk/examples/step/c/halving.c"));
    CHECK(std::count(source.begin(), source.end(), '\n') <= 50);
}
