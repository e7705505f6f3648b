#include "support/functions.hpp"
#include "support/test.hpp"

#include <subgrad/cpp/random.hpp>

using namespace test;

namespace {

using Point = std::vector<double>;

/// One step from u to u - g, and its projection.
Result one_step(const std::string& set, const std::string& projection, const Point& u, const Point& g) {
    return trace(linear(g), {{"set", set},
                             {"projection", projection},
                             {"step", "constant size=1"},
                             {"start", commas(u)},
                             {"max-iterations", "1"}});
}

/// The left side of inequality (5) less its right, at the worst z of the unit ball or of the cube [-1, 1]^n.
double excess(bool ball, const Point& gamma, const Point& u, const Point& g, const Point& w) {
    double squares = 0;
    double sum = 0;
    double rest = 0;
    for (std::size_t i = 0; i < u.size(); ++i) {
        const double residual = u[i] - g[i] - w[i];
        squares += residual * residual;
        sum += std::abs(residual);
        rest += residual * w[i] + gamma[0] * g[i] * g[i] + gamma[2] * (w[i] - u[i]) * (w[i] - u[i]);
    }
    return (ball ? std::sqrt(squares) : sum) - rest - gamma[1] * squares;
}

/// The least of a convex function on an interval.
double ternary_search(const std::function<double(double)>& function, double low, double high) {
    for (int round = 0; round < 45; ++round) {
        const double third = (high - low) / 3;
        if (function(low + third) < function(high - third)) {
            high -= third;
        } else {
            low += third;
        }
    }
    return function(low);
}

} // namespace

TEST_CASE("frank-wolfe meets inequality (5) of Aguiar, Ferreira and Prudente") {
    sg::Random random(5);
    for (const Point& gamma : {Point{0.025, 0.25, 0.025}, {0.01, 0, 0}, {0, 0.05, 0}, {0, 0, 0.05}}) {
        for (int trial = 0; trial < 20; ++trial) {
            const bool ball = trial % 2 == 0;
            const Point u{random.uniform(-0.5, 0.5), random.uniform(-0.5, 0.5), random.uniform(-0.5, 0.5)};
            const Point g{random.uniform(1.6, 3), random.normal(), random.normal()};
            const Result result =
                one_step(ball ? "ball" : "box lower=-1 upper=1", "frank-wolfe gamma=" + commas(gamma), u, g);
            REQUIRE(result.records.size() == 2);
            CHECK(result.counters.at("lmo_calls") >= 1);
            CHECK(excess(ball, gamma, u, g, result.records[1].x) <= 1e-12);
        }
    }
}

TEST_CASE("frank-wolfe leaves a feasible step alone") {
    const Result result = one_step("ball", "frank-wolfe", {0, 0}, {0.25, 0.5});
    CHECK(result.x == Point{-0.25, -0.5});
    CHECK(result.counters.at("lmo_calls") == 0);
}

TEST_CASE("frank-wolfe stops at its cap with a feasible point") {
    const Result result =
        one_step("box lower=-0.1 upper=0.3", "frank-wolfe gamma=0,0,0 max-calls=7", {0, 0, 0}, {-0.35, 0.01, -0.17});
    CHECK(result.status == "iteration-limit");
    CHECK(result.counters.at("lmo_calls") == 7);
    CHECK(result.counters.at("capped_projections") == 1);
    CHECK(result.value < 0);
    CHECK(max_difference(result.x, {0.1, 0.1, 0.1}) <= 0.2);
}

TEST_CASE("frank-wolfe reaches a face in few linear minimisations") {
    const Result result = solve({{"objective", "formula f='abs(x - 3) + abs(y - 2) + abs(z - 1) + (x - y)^2'"},
                                 {"set", "l1-ball radius=2"},
                                 {"step", "diminishing"},
                                 {"projection", "frank-wolfe"},
                                 {"max-evaluations", "300"}});
    CHECK(result.value == near(4, 1e-2));
    CHECK(result.counters.at("lmo_calls") <= 30 * 300);
}

TEST_CASE("frank-wolfe works at any scale") {
    for (const double scale : {1e-200, 1e90}) {
        const Result result = trace(linear({-3, -4}), {{"set", "ball radius=" + commas({scale})},
                                                       {"projection", "frank-wolfe"},
                                                       {"step", "length size=" + commas({2 * scale})},
                                                       {"max-iterations", "1"}});
        CHECK(max_difference(result.records.at(1).x, {0.6 * scale, 0.8 * scale}) < 1e-12 * scale);
    }
}

TEST_CASE("frank-wolfe refuses what it cannot work with") {
    CHECK(one_step("ball", "frank-wolfe gamma=0.1,0.2", {0}, {1}).message == containing("give three"));
    CHECK(one_step("ball", "frank-wolfe gamma=0,0.5,0", {0}, {1}).message == containing("entry 2"));
    CHECK(one_step("box lower=0", "frank-wolfe", {0}, {1}).status == "error");
}

TEST_CASE("a long step that an inexact projection undoes is no convergence") {
    const Result result =
        solve(linear({1}), {{"set", "ball"}, {"projection", "frank-wolfe"}, {"step", "constant size=100"}});
    CHECK(result.value == 0);
    CHECK(result.status == "stalled");
}

TEST_CASE("both projections reach the optimum of a set that excludes the free one, and stay inside") {
    const std::string capitals = "fermat-weber data=" + in_quotes(source_path("problems/examples/capitals.csv"));
    const auto at = [&](double x, double y) { return evaluate(capitals, {x, y}).value; };
    struct Case {
        std::string set;
        double optimum;
        std::function<bool(const Point&)> holds;
    };
    // The free optimum is near (-46, -12.7), so the best points are on the ball's south-west arc and the box's west
    // side.
    const std::vector<Case> cases{
        {"ball center=-30,-5 radius=10",
         ternary_search([&](double a) { return at(-30 - 10 * std::cos(a), -5 - 10 * std::sin(a)); }, 0, 1.5),
         [](const Point& x) { return std::hypot(x[0] + 30, x[1] + 5) <= 10 + 1e-13; }},
        {"box lower=-40,-20 upper=-30,0", ternary_search([&](double y) { return at(-40, y); }, -20, 0),
         [](const Point& x) { return x[0] >= -40 && x[0] <= -30 && x[1] >= -20 && x[1] <= 0; }}};
    for (const Case& problem : cases) {
        for (const std::string projection : {"exact", "frank-wolfe"}) {
            CAPTURE(problem.set);
            CAPTURE(projection);
            const Result result = trace({{"objective", capitals},
                                         {"set", problem.set},
                                         {"projection", projection},
                                         {"step", "diminishing"},
                                         {"max-iterations", "20000"}});
            CHECK(result.value == near(problem.optimum, 1e-4));
            CHECK(std::all_of(result.records.begin(), result.records.end(),
                              [&](const Record& record) { return problem.holds(record.x); }));
        }
    }
}
