#include "support/functions.hpp"
#include "support/test.hpp"

using namespace test;

namespace {

Result first_steps(const Callback& objective, const std::string& step, Setup setup = {}) {
    setup.insert(setup.end(), {{"step", step}, {"max-iterations", "3"}});
    return trace(objective, setup);
}

} // namespace

TEST_CASE("exogenous divides by the subgradient's norm only where that exceeds 1") {
    CHECK(first_steps(linear({3, 4}), "exogenous size=2 power=1").records.at(2).step == near(0.2));
    CHECK(first_steps(linear({0.3, 0.4}), "exogenous size=2 power=1").records.at(2).step == near(1));
    CHECK(first_steps(linear({1}), "exogenous power=0.5").status == "error");
}

TEST_CASE("beta follows the bounds for the projection and mu") {
    const Setup inexact{{"set", "ball radius=100"}, {"projection", "frank-wolfe gamma=0.1,0.2,0.3"}}; // theta = 3
    CHECK(first_steps(linear({1}), "polyak optimum=-1").records.at(1).step == near(1 - 1e-6));
    CHECK(first_steps(linear({1}), "polyak optimum=-1 mu=1", inexact).records.at(1).step == near(0.2 - 1e-6));
    CHECK(first_steps(linear({1}), "level delta=1 mu=1", inexact).records.at(1).step == near(0.4 - 1e-6));
    CHECK(first_steps(linear({1}), "level beta=0.7", inexact).message == containing("must not exceed"));
    CHECK(first_steps(linear({1}), "level mu=1").notes == containing("saves no work"));
}

TEST_CASE("polyak takes the optimum in the user's sense, and reports one that is beaten") {
    const auto roof = [](std::span<const double> x, std::span<double> g) {
        g[0] = x[0] < 2 ? 1 : -1;
        return 5 - std::abs(x[0] - 2);
    };
    const Callback concave{.function = roof, .convex = true, .maximise = true};
    CHECK(solve(concave, {{"step", "polyak optimum=5"}}).value == near(5, 1e-9));
    const Result beaten = solve(concave, {{"step", "polyak optimum=1"}});
    CHECK(beaten.status == "stalled");
    CHECK(beaten.message == containing("3 beats optimum=1"));
    CHECK(solve(concave, {{"step", "polyak optimum=4"}}).status == "stalled");
}

TEST_CASE("level halves delta after too long a path, and goes back to the best point") {
    // From 1 the steps reach -1.5 and 1.5, a path of 5.5. The level then rises from -1.5 to -0.25.
    const Result result = first_steps(l1_distance({0}), "level delta=2.5 path=5 beta=1", {{"start", "1"}});
    REQUIRE(result.records.size() == 4);
    CHECK(result.records[1].x[0] == -1.5);
    CHECK(result.records[2].x[0] == 1.5);
    CHECK(result.records[3].x[0] == -0.25);
    CHECK(result.counters.at("levels") == 1);
    CHECK(result.counters.at("delta") == 1.25);
}

TEST_CASE("the bounds of level enclose the optimum, and need convexity") {
    Callback objective = l1_distance({2, 0.5}); // on the unit disc, least at (sqrt(3) / 2, 1 / 2)
    const double optimum = 2 - std::sqrt(0.75);
    for (const char* projection : {"exact", "frank-wolfe"}) {
        const Result result = solve(
            objective, {{"set", "ball"}, {"step", "level"}, {"projection", projection}, {"max-iterations", "2000"}});
        CHECK(result.bound <= optimum);
        CHECK(result.bound == near(optimum, 2e-2));
        CHECK(result.value == near(optimum, 1e-2));
    }
    objective.convex = false;
    CHECK_FALSE(std::isfinite(first_steps(objective, "level", {{"set", "ball"}}).bound));
}

TEST_CASE("a kink at the start divides nothing by zero") {
    for (const char* step : {"exogenous", "polyak optimum=0", "level"}) {
        CHECK(solve(l1_distance({0}), {{"step", step}}).status == "optimal");
    }
}

TEST_CASE("epsilon-subgradients save work, obey their inequality and leave values exact") {
    const std::string capitals = "fermat-weber data=" + in_quotes(source_path("problems/examples/capitals.csv"));
    const double optimum = 312.92329573958;
    for (const char* step : {"exogenous size=10 mu=1", "polyak optimum=312.92329573958 mu=0.5", "level mu=0.5"}) {
        CAPTURE(std::string(step));
        const Result result = trace({{"objective", capitals}, {"step", step}, {"max-iterations", "400"}});
        CHECK(result.counters.at("reused_subgradients") > 0);
        CHECK(result.value == near(optimum, 1e-5));
        CHECK(evaluate(capitals, result.x).value == result.value);
        // A step reveals its subgradient, and the early ones all leave from the iterate before.
        for (std::size_t k = 1; k < 8; ++k) {
            const Record& from = result.records.at(k - 1);
            const Record& to = result.records.at(k);
            CHECK((k < 3 || to.columns.at("epsilon") <= from.columns.at("epsilon")));
            for (const Record& probe : std::span(result.records).first(12)) {
                const double rise = ((from.x[0] - to.x[0]) * (probe.x[0] - from.x[0]) +
                                     (from.x[1] - to.x[1]) * (probe.x[1] - from.x[1])) /
                                    to.step;
                CHECK(probe.value >= from.value + rise - to.columns.at("epsilon") - 1e-9);
            }
        }
    }
}
