#include "support/functions.hpp"
#include "support/test.hpp"

using namespace test;

namespace {

constexpr std::array every_rule{"constant",    "length",    "diminishing", "diminishing power=1",
                                "nonmonotone", "exogenous", "level"};

} // namespace

TEST_CASE("abs(x) from 0 is optimal with each step rule, and -abs(x) never") {
    const auto peak = [](auto x, auto g) { return -l1_distance({0}).function(x, g); };
    for (const std::string rule : every_rule) {
        CAPTURE(rule);
        CHECK(solve(l1_distance({0}), {{"step", rule}}).status == "optimal");
        const Result result = solve({.function = peak}, {{"step", rule}});
        CHECK(result.status == "stalled");
        CHECK(result.message == containing("a saddle or a peak"));
        Callback valley = l1_distance({0});
        valley.convex = false;
        CHECK(solve(valley, {{"step", rule}}).status == "converged");
        CHECK(solve(valley, {{"step", rule}}).message == containing("need not mean an optimum"));
    }
}

TEST_CASE("a flat spot that is worse than the best point is no convergence") {
    const auto pit = [](auto x, auto g) {
        g[0] = std::abs(x[0]) < 1 ? 2 * x[0] : 0;
        return std::min(x[0] * x[0], 1.0);
    };
    const Result result = solve({.function = pit}, {{"step", "constant size=10"}, {"start", "0.5"}});
    CHECK(result.status == "stalled");
    CHECK(result.value == 0.25);
}

TEST_CASE("-x is unbounded, soon, with each step rule") {
    for (const std::string rule : every_rule) {
        for (const std::string set : {"free", "box lower=0"}) {
            CAPTURE(rule);
            const Result result = solve(linear({-1, 0.5}), {{"step", rule}, {"set", set}});
            CHECK(result.status == "unbounded");
            CHECK(result.evaluations < 2000);
        }
    }
    CHECK(solve(linear({-1e-250}), {{"step", "length"}}).status == "unbounded");
}

TEST_CASE("a zigzag down an endless valley is unbounded") {
    const auto valley = [](auto x, auto g) {
        g[0] = -1;
        g[1] = x[1] > 0 ? 5 : -3;
        return -x[0] + g[1] * x[1];
    };
    const Result result = solve({.dimension = 2, .function = valley, .convex = true}, {{"step", "diminishing"}});
    CHECK(result.status == "unbounded");
    CHECK(result.iterations < 100000);
}

TEST_CASE("a long slope with a bottom costs one probe, which changes nothing") {
    const Result result = solve(l1_distance({1000}), {{"step", "constant size=1"}, {"max-iterations", "900"}});
    CHECK(result.status == "iteration-limit");
    CHECK(result.value == 100);
    CHECK(result.evaluations == 902);
    CHECK(solve(l1_distance({1e40}), {{"step", "length size=1e25"}, {"max-iterations", "900"}}).status ==
          "iteration-limit");
}

TEST_CASE("a step to where the objective is undefined is shortened") {
    const auto barrier = [](auto x, auto g) {
        g[0] = 1 - 1 / x[0];
        return x[0] > 0 ? x[0] - std::log(x[0]) : std::nan("");
    };
    for (const std::string rule : {"constant size=10", "nonmonotone alpha=10 zeta=100"}) {
        const Result result = solve({.function = barrier, .convex = true}, {{"step", rule}, {"start", "5"}});
        CHECK(result.value == near(1, 1e-9));
    }
}

TEST_CASE("the edge of the objective's domain ends the run with the best point") {
    const auto cliff = [](auto x, auto g) {
        g[0] = 1;
        return x[0] >= 0 ? x[0] : std::nan("");
    };
    for (const std::string rule : every_rule) {
        CAPTURE(rule);
        const Result result = solve({.function = cliff}, {{"step", rule}});
        CHECK(result.status == "stalled");
        CHECK(result.value == 0);
    }
}

TEST_CASE("the objective is never called outside a box, whose corner is a fixed point") {
    for (const std::string rule : {"constant", "length", "diminishing", "nonmonotone"}) {
        for (const std::string projection : {"exact", "frank-wolfe"}) {
            double least = 2;
            const auto watched = [&](auto x, auto g) {
                least = std::min(least, x[0]);
                return linear({1}).function(x, g);
            };
            const Result result =
                solve({.function = watched},
                      {{"step", rule}, {"projection", projection}, {"set", "box lower=1 upper=3"}, {"start", "2"}});
            CHECK(least >= 1);
            CHECK(result.value == near(1));
            CHECK(result.status == "converged");
        }
    }
}

TEST_CASE("a box that is one point gives that point") {
    const Result result = solve(l1_distance({0, 0}), {{"step", "constant"}, {"set", "box lower=1,2 upper=1,2"}});
    CHECK(result.x == std::vector<double>{1, 2});
    CHECK(result.value == 3);
    CHECK(result.iterations <= 1);
}

TEST_CASE("a step that is lost in rounding is no fixed point") {
    for (const std::string set : {"free", "box lower=0", "ball radius=1e30"}) {
        const Result result = solve(l1_distance({0}), {{"step", "diminishing"}, {"set", set}, {"start", "1e20"}});
        CHECK(result.status == "stalled");
    }
}

TEST_CASE("the result is the best iterate rather than the last") {
    const Result result =
        solve(l1_distance({0}), {{"step", "constant size=1"}, {"start", "0.3"}, {"max-iterations", "3"}});
    CHECK(result.value == near(0.3));
    CHECK(result.x.at(0) == result.value);
    CHECK(result.evaluations == 4);
}
