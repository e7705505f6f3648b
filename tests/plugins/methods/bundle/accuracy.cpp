// The optima of the test functions are the published ones. Those of stackloss are SciPy's.
#include "support/functions.hpp"
#include "support/test.hpp"

#include <subgrad/subgrad.hpp>

using namespace test;

namespace {

constexpr double shor_optimum = 22.6001620958;

/// |x - 0.7| + 1, with the slope of a chord that passes as far below the value as is allowed.
struct Blurred : sg::Objective {
    static constexpr sg::About about{.name = "blurred", .summary = "A kink with inexact slopes."};
    double& inexact = counter("inexact");

    static sg::ObjectiveInfo info() { return {.dimension = 1, .convex = true, .start = sg::Vector::Constant(1, 2.3)}; }
    double evaluate(sg::In x, sg::Out g) {
        double achieved = 0;
        return evaluate_inexactly(x, g, 0, achieved);
    }
    double evaluate_inexactly(sg::In x, sg::Out g, double allowed, double& achieved) {
        const double size = std::abs(x[0] - 0.7);
        achieved = std::min(allowed, 1.5 * size);
        inexact += achieved > 0 ? 1 : 0;
        g.setConstant(size > 0 ? (size - achieved) / (x[0] - 0.7) : 0);
        return size + 1;
    }
};

} // namespace

SG_COMPONENT(Blurred)

TEST_CASE("bundle converges on convex test functions") {
    const std::vector<std::pair<std::string, double>> optima = {
        {"shor", shor_optimum}, {"maxquad", -0.841408334596}, {"mifflin1", -1}, {"tr48", -638565}, {"goffin", 0},
        {"mxhilb", 0},          {"chained-cb3-1 n=50", 98},   {"maxq", 0}};
    for (const auto& [objective, optimum] : optima) {
        const std::string name = objective;
        CAPTURE(name);
        const Result result = solve({{"objective", objective}, {"method", "bundle"}});
        CHECK(result.status == "converged");
        CHECK(std::abs(result.value - optimum) < 1e-8 * (1 + std::abs(optimum)));
        CHECK(result.evaluations < 500);
        CHECK(std::isnan(result.bound));
    }
}

TEST_CASE("a bundle too small for the problem aggregates, and still gets there") {
    const Result result = solve({{"objective", "maxl"}, {"method", "bundle cuts=8"}});
    CHECK(result.value < 1e-6);
}

TEST_CASE("bundle and volume do not depend on units") {
    for (const auto& [value_unit, length_unit] : {std::pair{1e6, 1.0}, {1e-6, 1.0}, {1.0, 1e6}, {1e6, 1e-6}}) {
        const Callback objective = rescaled(taxicab({1, -2, 3, 4.5}, 1), value_unit, length_unit);
        const Result result = solve(objective, {{"method", "bundle"}});
        CHECK(result.status == "converged");
        CHECK(result.value == near(value_unit, 1e-9));
        CHECK(solve(objective, {{"method", "volume"}}).value == near(value_unit, 1e-5));
    }
}

TEST_CASE("bundle finds local minima of nonconvex functions, and claims no bound") {
    const Result result = solve({{"objective", "evd52"}, {"method", "bundle"}, {"set", "box"}});
    CHECK(result.value == near(3.59971929983, 1e-8));
    CHECK(std::isnan(result.bound));
    CHECK(solve({{"objective", "crescent"}, {"method", "bundle"}}).value < 1e-8);
}

TEST_CASE("no bound is on the wrong side, however early the run stops") {
    for (const char* method : {"bundle", "volume"}) {
        for (const char* set : {"box lower=-5 upper=5", "ball radius=9", "l1-ball radius=20"}) {
            const Result result =
                trace({{"objective", "shor"}, {"method", method}, {"set", set}, {"max-iterations", "1000"}});
            CHECK(std::isfinite(result.bound));
            CHECK(std::ranges::none_of(result.records, [](auto& each) { return each.bound > shor_optimum + 1e-10; }));
        }
    }
}

TEST_CASE("cuts allow for inexact subgradients") {
    const Result result = trace({{"objective", "blurred"}, {"method", "bundle"}, {"set", "box lower=-3 upper=4"}});
    CHECK(result.counters.at("inexact") > 0);
    CHECK(result.status == "optimal");
    CHECK(result.value == near(1, 1e-9));
    CHECK(std::ranges::none_of(result.records, [](auto& each) { return each.bound > 1 + 1e-15; }));
}

TEST_CASE("bundle solves stackloss with and without a set") {
    const std::string objective = "lad response=STACKLOSS data=" + in_quotes(shared_data("regression/stackloss.csv"));
    for (const auto& [set, optimum] : {std::pair{"free", 42.0811594203},
                                       {"ball radius=10", 56.20815626483841},
                                       {"box lower=-10 upper=10", 56.167678654834184}}) {
        const Result result = solve({{"objective", objective}, {"method", "bundle"}, {"set", set}});
        CHECK((result.status == "optimal" || result.status == "converged"));
        CHECK(result.value == near(optimum, 2e-9));
        CHECK_FALSE(result.bound > optimum * (1 + 1e-11));
    }
}
