#include "functions.hpp"

using namespace test;

TEST_CASE("auto says what it used") {
    const Result result = solve(taxicab({1, -2, 3}, 5));
    CHECK(result.method == "auto");
    CHECK(result.status == "converged");
    CHECK(result.value == near(5, 1e-9));
    CHECK(result.message == containing("bfgs"));
    CHECK(result.counters.at("bfgs_iterations") == static_cast<double>(result.iterations));
}

TEST_CASE("the accuracy does not depend on the units") {
    for (const double value_unit : {1e-6, 1.0, 1e6}) {
        for (const double unit : {1e-6, 1.0, 1e6}) {
            CAPTURE(value_unit);
            CAPTURE(unit);
            const Result valley =
                solve(rescaled(curved_valley(), value_unit, unit), {{"start", commas({-unit, 2 * unit})}});
            CHECK(valley.status == "converged");
            CHECK(valley.value == near(value_unit, 1e-9));
            const Result sharp = solve(rescaled(taxicab({1, -2, 3}), value_unit, unit));
            CHECK(sharp.status == "converged");
            CHECK(sharp.value < 1e-12 * value_unit);
        }
    }
}

TEST_CASE("a variable in far smaller units than the others is not overlooked") {
    CHECK(solve(taxicab({1e-6, 1e6, 1}, 1, {1e6, 1e-6, 1})).value == near(1, 1e-9));
}

TEST_CASE("a distant start does not loosen the test for convergence") {
    CHECK(solve(taxicab({1, 2}, 1), {{"start", "1e12,-3e12"}}).value == near(1, 1e-9));
}

TEST_CASE("the search backs off where the objective is undefined") {
    const auto function = [](Point x, Slope g) {
        g[0] = 1 - 1 / x[0];
        return x[0] > 0 ? x[0] - std::log(x[0]) : std::nan("");
    };
    for (const bool values_only : {false, true}) {
        for (const char* start : {"5", "1e-3", "1e4"}) {
            CHECK(solve({.function = function, .values_only = values_only}, {{"start", start}}).value == near(1, 1e-9));
        }
    }
}

TEST_CASE("an unbounded objective is recognised soon") {
    const auto line = [](Point x, Slope g) {
        g[0] = -1;
        return -x[0];
    };
    const auto peak = [](Point x, Slope g) {
        g[0] = x[0] == 0 ? 0 : -std::copysign(1, x[0]);
        return -std::abs(x[0]);
    };
    const auto gully = [](Point x, Slope g) {
        const double side = std::copysign(1, x[0] - x[1]);
        g[0] = side - 0.1;
        g[1] = -side;
        return std::abs(x[0] - x[1]) - 0.1 * x[0];
    };
    for (const Callback& objective : {Callback{1, line, true}, Callback{1, peak}, Callback{2, gully, true}}) {
        const Result result = solve(objective);
        CHECK(result.status == "unbounded");
        CHECK(result.evaluations < (objective.dimension == 1 ? 50 : 1000));
    }
}

TEST_CASE("values alone reach the minimum, and claim nothing") {
    Callback objective = curved_valley();
    objective.values_only = true;
    const Result result = solve(objective, {{"start", "-1,2"}});
    CHECK(result.status == "stalled");
    CHECK(result.value == near(1, 1e-5));
}

TEST_CASE("subgradients that point the wrong way never give converged") {
    const auto misleading = [](Point x, Slope g) {
        g[0] = -1;
        return 1 + std::abs(x[0]);
    };
    CHECK(solve({.function = misleading, .convex = true}, {{"start", "2"}}).status == "stalled");
}

TEST_CASE("restarts are the same in every run") {
    const Result first = solve(curved_valley());
    const Result second = solve(curved_valley());
    CHECK(first.counters.at("restarts") > 0);
    CHECK(first.x == second.x);
    CHECK(first.evaluations == second.evaluations);
}

TEST_CASE("a long valley that falls very gently is followed to its end") {
    for (const double fall : {1e-6, 1e-8}) {
        const auto valley = [=](Point x, Slope g) {
            const double across = 3 * x[0] - 4 * x[1] - 1;
            const double along = fall * (4 * x[0] + 3 * x[1]) - 1;
            g[0] = std::copysign(3, across) + std::copysign(4 * fall, along);
            g[1] = -std::copysign(4, across) + std::copysign(3 * fall, along);
            return 1 + std::abs(across) + std::abs(along);
        };
        CHECK(solve({.dimension = 2, .function = valley, .convex = true}).value == near(1, 1e-6));
    }
}

TEST_CASE("a start that is already optimal is recognised with many variables") {
    const Result result = solve(taxicab(std::vector(40, 0.0), 1));
    CHECK(result.status == "converged");
    CHECK(result.value == 1);
}
