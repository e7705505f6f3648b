// Limits, statuses and what is returned.
#include "support/functions.hpp"
#include "support/test.hpp"

#include <limits>
#include <thread>

using namespace test;

TEST_CASE("the best point is returned, not the last") {
    const Result result =
        solve(l1_distance({0}), {{"start", "0.3"}, {"step", "constant size=1"}, {"max-iterations", "3"}});
    CHECK(result.status == "iteration-limit");
    CHECK(result.iterations == 3);
    CHECK(result.evaluations == 4);
    CHECK(result.value == near(0.3));
    CHECK(std::abs(result.x.at(0)) == result.value);
}

TEST_CASE("each limit ends the run exactly where it says") {
    const auto with = [](const std::string& option, const std::string& value) {
        return solve(l1_distance({0}), {{"start", "100.5"}, {"step", "constant size=1"}, {option, value}});
    };
    CHECK(with("max-iterations", "0").value == 100.5);
    CHECK(with("max-evaluations", "7").status == "evaluation-limit");
    CHECK(with("max-evaluations", "7").evaluations == 7);
    CHECK(with("max-evaluations", "7").iterations == 6);
    CHECK(with("target", "98").status == "target");
    CHECK(with("target", "98").value == 97.5);
    CHECK(with("time-limit", "0").status == "time-limit");
    CHECK(with("time-limit", "0").value == 100.5);
    CHECK(with("seed", "1").status == "stalled");
}

TEST_CASE("no evaluation begins after the time limit, even in a method's inner loop") {
    Callback slow = l1_distance({0, 0, 0});
    slow.function = [fast = slow.function](auto x, auto g) {
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
        return fast(x, g);
    };
    const Result result = solve(slow, {{"start", "10,-200,3000"}, {"time-limit", "0.2"}});
    CHECK(result.status == "time-limit");
    CHECK(result.evaluations <= 4);
}

TEST_CASE("a start with no finite value fails and shows no optimum") {
    const double infinity = std::numeric_limits<double>::infinity();
    for (const double value : {std::nan(""), infinity, -infinity}) {
        const Result result = solve({.dimension = 1, .function = [value](auto, auto g) { return g[0] = value; }});
        CHECK(result.status == "failed");
        CHECK(result.message == containing("at the start"));
        CHECK(result.x.empty());
        CHECK(std::isnan(result.value));
    }
}

TEST_CASE("a zero subgradient proves optimality only for a convex objective") {
    const Result convex = solve(l1_distance({0}));
    CHECK(convex.status == "optimal");
    CHECK(convex.gap == 0);
    const Result concave = solve(rescaled(l1_distance({0}), -1, 1));
    CHECK(concave.status != "optimal");
    CHECK(std::isnan(concave.bound));
}

TEST_CASE("a subgradient whose square underflows is not zero") {
    CHECK(solve(rescaled(l1_distance({0}), 1e-200, 1), {{"start", "1"}, {"max-iterations", "0"}}).status ==
          "iteration-limit");
}

TEST_CASE("a maximisation has values, target and records in the user's sense") {
    Callback hill = rescaled(l1_distance({0}), -1, 1);
    hill.maximise = hill.convex = true;
    const Result result = trace(hill, {{"start", "5"}, {"step", "constant size=1"}, {"target", "-2"}});
    CHECK(result.maximised);
    CHECK(result.status == "target");
    CHECK(result.value == -2);
    CHECK(result.records.at(1).value == -4);
}

TEST_CASE("a start outside the set is moved inside with a note") {
    const Result result = solve(l1_distance({0, 0}), {{"set", "box lower=1,2 upper=1,2"}});
    CHECK(result.x == std::vector<double>{1, 2});
    CHECK(result.value == 3);
    CHECK(result.notes == containing("moved inside"));
}

TEST_CASE("separate runs go on in separate threads") {
    const auto job = [] {
        return solve(l1_distance({0, 0, 0, 0}), {{"start", "1,-2,3,-4"}, {"set", "ball center=5"}});
    };
    Result beside;
    std::thread other([&] { beside = job(); });
    const Result here = job();
    other.join();
    CHECK(here.value == near(18, 1e-6));
    CHECK(beside.x == here.x);
}
