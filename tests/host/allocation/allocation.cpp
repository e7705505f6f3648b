#include "support/test.hpp"

#include <atomic>
#include <cstdlib>

using namespace test;

namespace {

std::atomic<long long> allocations = 0;

long long allocations_in(Setup setup, int iterations) {
    setup.push_back({"max-iterations", std::to_string(iterations)});
    const long long before = allocations;
    const Result result = solve(setup);
    const long long after = allocations;
    REQUIRE(result.iterations == iterations);
    return after - before;
}

} // namespace

/// Every library in the process, operator new and Eigen included, allocates through this.
extern "C" [[gnu::visibility("default")]] void* malloc(std::size_t size) noexcept {
    ++allocations;
    return std::calloc(size, 1);
}

TEST_CASE("the iterations of subgradient allocate nothing") {
    for (const std::string step : {"diminishing size=0.01", "length size=0.01", "nonmonotone", "level"}) {
        for (const std::string set : {"free", "box"}) {
            CAPTURE(step);
            CAPTURE(set);
            const Setup setup = {{"objective", "chained-lq n=100"}, {"step", step}, {"set", set}};
            allocations_in(setup, 1); // for what is allocated once in a process
            const long long in_short_run = allocations_in(setup, 100);
            CHECK(in_short_run > 0);
            CHECK(allocations_in(setup, 900) == in_short_run);
        }
    }
}
