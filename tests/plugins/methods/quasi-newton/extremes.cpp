// Problems whose values, slopes or falls span many orders of magnitude.
#include "functions.hpp"

#include <utility>

using namespace test;

namespace {

double root_slope(double x) {
    return std::min(0.5 / std::sqrt(std::abs(x)), 1e50);
}

} // namespace

TEST_CASE("a value that is small beside the whole fall is not taken for zero") {
    struct Case {
        double centre;
        double weight;
        double floor;
    };
    for (const Case& tried : {Case{1e6, 1, 1e-5}, Case{1e6, 1e6, 1}, Case{1e8, 1, 1e-3}}) {
        CAPTURE(tried.floor);
        const auto [centre, weight, floor] = tried;
        const double rounding = 1e-15 * weight * centre;
        CHECK(solve(taxicab({centre}, floor, {weight})).value <= floor + rounding);
        const Result alone = solve(taxicab({centre}, floor, {weight}), {{"method", "bfgs"}});
        CHECK((alone.status == "stalled" || alone.value <= floor + 16 * rounding));
    }
}

TEST_CASE("a steep variable does not hide a gentle one") {
    CHECK(solve(taxicab({1000, 2}, 1, {1e8, 1})).value == near(1, 1e-4));
    CHECK(solve(taxicab({1, 2}, 0, {1e11, 1})).value < 1e-4);
    CHECK(solve(taxicab({1, 2}, 1, {1e10, 1})).value == near(1, 1e-5));
}

TEST_CASE("an open gap on a small convex problem gets a second opinion") {
    const auto function = [](Point x, Slope g) {
        g[0] = std::copysign(1e6, x[0] - 1e-6);
        g[1] = std::copysign(1, x[1] - 0.3);
        g[2] = 1e-6;
        return g[0] * (x[0] - 1e-6) + g[1] * (x[1] - 0.3) + g[2] * x[2];
    };
    const Result result = solve({.dimension = 3, .function = function, .convex = true}, {{"set", "simplex total=1e4"}});
    // A projection rounds each variable at the scale of the total, and the first slope magnifies that.
    constexpr double rounding = 1e6 * 1e4 * 0x1p-51;
    CHECK(std::abs(result.value - 1e-6 * (1e4 - 0.3 - 1e-6)) <= rounding);
}

TEST_CASE("slopes need not have a square") {
    const auto catenary = [](Point x, Slope g) {
        g[0] = 2 * std::sinh(x[0]);
        return 2 * std::cosh(x[0]);
    };
    CHECK(solve({.function = catenary, .convex = true}, {{"start", "400"}}).value == near(2, 1e-9));
    for (const double unit : {1e200, 1e-200}) {
        const Result result = solve(taxicab({1}, unit, {unit}));
        CHECK(result.status == "converged");
        CHECK(result.value / unit == near(1, 1e-9));
    }
}

TEST_CASE("a start with an all but infinite slope is left behind") {
    for (const double floor : {0.0, 1.0}) {
        const auto dip = [=](Point x, Slope g) {
            g[0] = 1 - root_slope(x[0]);
            return floor + x[0] - std::sqrt(x[0]);
        };
        CHECK(solve({.function = dip, .convex = true}).value == near(floor - 0.25, 1e-9));
    }
    const auto profit = [](Point x, Slope g) {
        g[0] = root_slope(x[0]) - 1;
        g[1] = 2 * root_slope(x[1]) - 1;
        return std::sqrt(x[0]) + 2 * std::sqrt(x[1]) - x[0] - x[1];
    };
    CHECK(solve({.dimension = 2, .function = profit, .maximise = true}, {{"set", "orthant"}}).value ==
          near(1.25, 1e-9));
}

TEST_CASE("a first descent has no earlier one to fall short of") {
    // The start comes out a last digit worse on its second visit, as it may after another projection.
    double rounding = 0;
    const auto function = [&](Point x, Slope g) {
        g[0] = std::copysign(1, x[0]);
        return 1 + std::abs(x[0]) + std::exchange(rounding, 3e-16);
    };
    const Result result = solve({.function = function}, {{"method", "bfgs"}});
    CHECK(result.message.find("earlier") == std::string::npos);
    CHECK(result.value == 1);
}

TEST_CASE("an all but infinite slope against a bound does not hold up the other variables") {
    const auto cusp = [](Point x, Slope g) {
        g[0] = root_slope(x[0]);
        g[1] = 2 * (x[1] - 1);
        return std::sqrt(x[0]) + (x[1] - 1) * (x[1] - 1);
    };
    CHECK(solve({.dimension = 2, .function = cusp}, {{"set", "orthant"}}).value < 1e-12);
}
