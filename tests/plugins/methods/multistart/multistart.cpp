#include "support/functions.hpp"
#include "support/test.hpp"

using namespace test;

namespace {

/// A narrow well at -2 with the value 2 holds the start, and a wide one at 2 with the value 1 drains the rest.
double wells(std::span<const double> x, std::span<double> g) {
    const double shallow = 2 + 10 * std::abs(x[0] + 2);
    const double deep = 1 + std::abs(x[0] - 2);
    g[0] = shallow < deep ? std::copysign(10, x[0] + 2) : std::copysign(1, x[0] - 2);
    return std::min(shallow, deep);
}

Result from_shallow_well(const std::string& method, Setup setup = {}) {
    setup.insert(setup.end(), {{"method", method}, {"start", "-2.005"}});
    return solve({.function = wells}, setup);
}

} // namespace

TEST_CASE("multistart takes any method out of a local minimum, with a set or without") {
    for (const std::string of : {"", " of=bfgs", " of='bundle cuts=8'", " of=subgradient", " of=descent"}) {
        for (const char* set : {"free", "box lower=-3 upper=3", "ball radius=3"}) {
            INFO(of, " in ", std::string(set));
            const Result result = from_shallow_well("multistart" + of, {{"set", set}});
            CHECK(result.value == near(1, 1e-3));
            CHECK(result.counters.at("starts") > 1);
        }
    }
}

TEST_CASE("multistart keeps to its number of starts and to its patience") {
    const Result one = from_shallow_well("multistart of=bfgs starts=1");
    CHECK(one.value == near(2, 1e-9));
    CHECK(one.status == "converged");
    CHECK(from_shallow_well("multistart of=bfgs starts=7").counters.at("starts") == 7);
    CHECK(solve(taxicab({1}), {{"method", "multistart of=bfgs patience=2"}}).counters.at("starts") == 3);
}

TEST_CASE("multistart passes the user's step rule on, and refuses one that its method would not use") {
    const Result result = from_shallow_well("multistart of=subgradient starts=1",
                                            {{"step", "constant size=0.0001"}, {"max-iterations", "1"}});
    CHECK(result.x[0] == near(-2.004));
    CHECK(result.evaluations == 2);
    CHECK(from_shallow_well("multistart of=bfgs", {{"step", "constant"}}).message ==
          containing("would not use the step rule"));
}
