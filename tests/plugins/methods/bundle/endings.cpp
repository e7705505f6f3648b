#include "support/functions.hpp"
#include "support/test.hpp"

using namespace test;

namespace {

constexpr std::array averaging_methods = {"bundle", "volume"};

double x_minus_log(std::span<const double> x, std::span<double> g) {
    g[0] = 1 - 1 / x[0];
    return x[0] > 0 ? x[0] - std::log(x[0]) : NAN;
}

double peak(std::span<const double> x, std::span<double> g) {
    g[0] = x[0] == 0 ? 0 : -std::copysign(1, x[0]);
    return -std::abs(x[0]);
}

/// |x - y| - x / 1000
double falling_valley(std::span<const double> x, std::span<double> g) {
    g[1] = -std::copysign(1, x[0] - x[1]);
    g[0] = -g[1] - 1e-3;
    return std::abs(x[0] - x[1]) - 1e-3 * x[0];
}

} // namespace

TEST_CASE("bundle and volume back off where the objective is undefined") {
    for (const char* method : averaging_methods) {
        const Result result = solve({.function = x_minus_log, .convex = true}, {{"method", method}, {"start", "500"}});
        CHECK(result.value == near(1, 1e-8));
    }
}

TEST_CASE("bundle and volume find an endless slope") {
    for (const char* method : averaging_methods) {
        const Result result = solve(linear({-1}), {{"method", method}});
        CHECK(result.status == "unbounded");
        CHECK(result.evaluations < 1000);
    }
    CHECK(solve({.dimension = 2, .function = falling_valley, .convex = true}, {{"method", "bundle"}}).status ==
          "unbounded");
}

TEST_CASE("a steep or distant start does not make bundle converge too soon") {
    CHECK(solve({{"objective", "shor"}, {"method", "bundle"}, {"start", "1e12"}}).value == near(22.6001620958, 1e-8));
    const auto minus_log = [](std::span<const double> x, std::span<double> g) {
        g[0] = -1 / x[0];
        return -std::log(x[0]);
    };
    CHECK(solve({.function = minus_log, .convex = true}, {{"method", "bundle"}, {"start", "1"}}).status != "converged");
}

TEST_CASE("a zero slope at a peak is not optimal") {
    for (const char* method : averaging_methods) {
        const Result result = solve({.function = peak}, {{"method", method}});
        CHECK(result.status != "optimal");
        CHECK(result.value <= 0);
    }
}

TEST_CASE("bundle and volume keep to limits, and give the best point") {
    for (const char* method : averaging_methods) {
        const Result result = solve({{"objective", "maxquad"}, {"method", method}, {"max-evaluations", "7"}});
        CHECK(result.status == "evaluation-limit");
        CHECK(result.evaluations == 7);
        CHECK(evaluate("maxquad", result.x).value == result.value);
    }
}

TEST_CASE("bundle and volume refuse values alone") {
    for (const char* method : averaging_methods) {
        const Result result = solve({.function = peak, .values_only = true}, {{"method", method}});
        CHECK(result.status == "error");
        CHECK(result.message == containing("needs subgradients"));
    }
}

TEST_CASE("without convexity bundle claims only a stationary point") {
    Callback objective = taxicab({1, -2}, 1);
    CHECK(solve(objective, {{"method", "bundle"}}).message == containing("no room for a better value"));
    objective.convex = false;
    CHECK(solve(objective, {{"method", "bundle"}}).message == containing("stationary"));
}

TEST_CASE("restarts after probes draw on one budget") {
    // Flat stairs without end, on which each round of probes gains a little.
    const auto stairs = [](std::span<const double> x, std::span<double> g) {
        g[0] = 0;
        return 1 - 1e-7 * std::floor(100 * std::log1p(std::abs(x[0])));
    };
    for (const char* method : averaging_methods) {
        CAPTURE(method);
        const Result result =
            solve({.function = stairs}, {{"method", method}, {"start", "1"}, {"max-evaluations", "5000"}});
        CHECK(result.value < 1 - 1e-5);
        CHECK(result.status != "evaluation-limit");
    }
}
