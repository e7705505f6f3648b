#include "solving.hpp"

#include <cmath>

using namespace test;

namespace {

struct Known {
    const char* objective;
    const char* where;
    const char* start;
    double optimum;
};

// Curtis and Overton (2012), example 5.1; Hock and Schittkowski (1981), problems 7, 39, 56, 61, 71 and 106; and Luksan
// and Vlcek (2000), MAD1. The optimum of problem 106 is SLSQP's, which is below the printed one.
const auto published = std::to_array<Known>({
    {"8*abs(x^2 - y) + (1 - x)^2", "max(sqrt(2)*x, 2*y) <= 1", "1,1", 0.0857864376269},
    {"log(1 + x^2) - y", "(1 + x^2)^2 + y^2 = 4", "2,2", -1.73205080757},
    {"-x1 + 0*(x2 + x3 + x4)", "x2 - x1^3 - x3^2 = 0; x1^2 - x2 - x4^2 = 0", "2", -1},
    {"-x1*x2*x3 + 0*(x4 + x5 + x6 + x7)", "x[i] = 4.2*sin(x[i+3])^2 for i=1..3; x1 + 2*x2 + 2*x3 = 7.2*sin(x7)^2",
     "1,1,1,0.50973968,0.50973968,0.50973968,0.98511078", -3.456},
    {"4*x^2 + 2*y^2 + 2*z^2 - 33*x + 16*y - 24*z", "3*x - 2*y^2 = 7; 4*x - z^2 = 11", "0", -143.6461422},
    {"x1*x4*(x1 + x2 + x3) + x3", "x1*x2*x3*x4 >= 25; sum(i=1..4, x[i]^2) = 40; 1 <= x[i] <= 5 for i=1..4", "1,5,5,1",
     17.0140173},
    {"x1 + x2 + x3 + 0*(x4 + x5 + x6 + x7 + x8)",
     "0.0025*(x4 + x6) <= 1; 0.0025*(x5 + x7 - x4) <= 1; 0.01*(x8 - x5) <= 1;"
     "x1*x6 - 833.33252*x4 - 100*x1 + 83333.333 >= 0; x2*x7 - 1250*x5 - x2*x4 + 1250*x4 >= 0;"
     "x3*x8 - 1250000 - x3*x5 + 2500*x5 >= 0; 100 <= x1 <= 10000; 1000 <= x[i] <= 10000 for i=2..3;"
     "10 <= x[i] <= 1000 for i=4..8",
     "5000,5000,5000,200,350,150,225,425", 7049.248021},
    {"max(x^2 + y^2 + x*y - 1, sin(x), -cos(y))", "x + y >= 0.5", "1,2", -0.3896595161},
});

void expect_optimum(const Known& known, const std::string& method) {
    const Result result = solve_subject_to(known.objective, known.where, {{"start", known.start}, {"method", method}});
    INFO(std::string(known.where), ": ", result.message);
    CHECK(result.status == "converged");
    CHECK(result.value == near(known.optimum, 1e-7));
    CHECK(result.violation <= 1e-8);
}

} // namespace

TEST_CASE("the default method reaches published optima") {
    for (const Known& known : published) {
        expect_optimum(known, "auto");
    }
}

TEST_CASE("the augmented Lagrangian reaches those of a kinked and of a smooth problem") {
    expect_optimum(published.at(0), "augmented-lagrangian");
    expect_optimum(published.at(1), "augmented-lagrangian");
}

TEST_CASE("a start at a peak, or where a constraint has no slope, still leads to the minimum") {
    expect_optimum({"x*y", "x^2 + y^2 = 1", "1,1", -0.5}, "sqp");
    expect_optimum({"x + y", "x^2 + y^2 = 1", "0,0", -std::sqrt(2)}, "sqp");
    expect_optimum({"x^3 + 0*y", "x^2 + y^2 <= 1", "0,0", -1}, "sqp");
    expect_optimum({"x + 2*y", "abs(x) + abs(y) = 1", "0,0", -2}, "sqp");
}

TEST_CASE("scaled rows, shifted variables and repeated equalities change nothing") {
    expect_optimum({"(x - 1e6)^2 + (y - 3)^2", "1e9*(x - 1e6 + y) <= 1e9", "0,0", 2}, "sqp");
    expect_optimum({"x^2 + y^2", "1e-9*x*y >= 1e-9", "3,1", 2}, "sqp");
    expect_optimum({"x^2 + y^2", "x + y = 1; 2*x + 2*y = 2", "3,1", 0.5}, "sqp");
    CHECK(1e8 * solve_subject_to("x^2 + y^2", "x*y >= 1e-8", {{"start", "3,1"}}).value == near(2, 1e-6));
}

TEST_CASE("a variable in large units that starts at 0 is not taken to be at rest") {
    // The point of the unit disc that is nearest to (3, 4) is 4 away.
    for (const char* unit : {"1e6", "1e9"}) {
        const std::string y = std::string("(y/") + unit + ")";
        const std::string objective = "(1000*x - 3)^2 + (" + y + " - 4)^2";
        const std::string where = "(1000*x)^2 + " + y + "^2 <= 1";
        expect_optimum({objective.c_str(), where.c_str(), "0,0", 16}, "sqp");
    }
}

TEST_CASE("units that differ by twenty orders change nothing at a kink") {
    // With u = x / 1e10 and v = 1e10 y, the largest of |u - 5| and |v - 7| is least on u + v <= 8 at (3, 5).
    const char* objective = "max(abs(x/1e10 - 5), abs(1e10*y - 7))";
    expect_optimum({objective, "x/1e10 + 1e10*y <= 8", "0,0", 2}, "sqp");
    // Here the slope at a bound is all that shows at the start.
    expect_optimum({"1 + abs(x/1e6 + 1e12*y - 1000) + 2e12*y", "x >= 0; y >= 0", "0,0", 1}, "sqp");
}

TEST_CASE("an ellipse in mixed units is not taken to be empty") {
    // u + v is least on the unit disc around (3, 4) at 7 - sqrt(2).
    expect_optimum({"x/1e12 + 1e6*y", "norm(x/1e12 - 3, 1e6*y - 4) <= 1", "0,0", 7 - std::sqrt(2)}, "sqp");
    expect_optimum({"x/1e12 - 1e6 + y", "(x/1e12 - 1e6 - 3)^2 + (y - 4)^2 <= 1", "0,0", 7 - std::sqrt(2)}, "sqp");
}

TEST_CASE("a linear row in tiny units is not met by every point") {
    expect_optimum({"(1e9*x)^2 + (1e9*y)^2", "1e9*x + 1e9*y >= 2", "0,0", 2}, "sqp");
}

TEST_CASE("a point of inflection beside a kink, and a saddle in large units, are left") {
    expect_optimum({"1 + (x^3 + 8)^2 + abs(y)", "x + y <= 100", "0,0", 1}, "sqp");
    expect_optimum({"1 + (x*y/1e20 - 3)^2", "x + y <= 1e15", "0,0", 1}, "sqp");
}

TEST_CASE("multipliers balance the objective's slope, at a bound and at a kink too") {
    for (const char* method : {"sqp", "augmented-lagrangian"}) {
        INFO(std::string(method));
        // At (2, 0.5): (4, 1) = y1 (0.5, 2) + y2 (2, 0).
        const Result smooth = solve_subject_to("x^2 + y^2", "x*y >= 1; 2*x >= 4; y <= 7", {{"method", method}});
        CHECK(max_difference(smooth.multipliers, {0.5, 1.875, 0}) < 1e-6);
        // y follows x, so the optimum is 2 t for x >= t, though the slope in x alone is 1 - 3 or 1 + 3.
        const Result kinked = solve_subject_to("x + y + 3*abs(x - y)", "x >= 1; x*y <= 9", {{"method", method}});
        CHECK(max_difference(kinked.multipliers, {2, 0}) < 1e-6);
    }
    CHECK(solve_subject_to("x^2 + y^2", "x*y >= 1; 2*x >= 4; y <= 7").x.at(0) == 2);
    // Raising the right-hand side by 1 raises the optimum by 1.
    CHECK(max_difference(solve_subject_to("abs(x) + 2*abs(y)", "x + y = 1", {{"method", "sqp"}}).multipliers, {-1}) <
          1e-6);
}

TEST_CASE("a bound's multiplier leaves out what the set bears") {
    // With y >= -t on the unit disc the optimum is -sqrt(1 - t^2) - 2 t, whose slope at 0.6 is 0.75 - 2.
    const Result result = solve_subject_to("x + 2*y", "y >= -0.6; x*y <= 5", {{"set", "ball radius=1"}});
    CHECK(result.value == near(-2, 1e-8));
    CHECK(max_difference(result.multipliers, {1.25, 0}) < 1e-5);
}

TEST_CASE("a convex problem with terms gets a proof and its multipliers") {
    // At (1, 0) the slopes (1, 0) of the norm and (0.5, 0) of the summand are borne by the first constraint alone.
    const Output output = run_ok({program(), "solve", "formula", "f=abs(x) + 2*abs(y)", "--plus", "formula", "f=x^2",
                                  "--times", "0.25", "--subject-to", "x + y >= 1; x^2 + y^2 <= 9"});
    CHECK(output.out == containing("optimal"));
    const Result result = solve_subject_to("abs(x) + 2*abs(y) + x^2/4", "x + y >= 1; x^2 + y^2 <= 9");
    CHECK(result.status == "optimal");
    CHECK(result.bound == near(1.25, 1e-8));
    CHECK(max_difference(result.multipliers, {1.5, 0}) < 1e-6);
}

TEST_CASE("no evaluation leaves the set or crosses a bound") {
    double furthest = 0;
    double lowest = 1;
    const auto plane = [&](std::span<const double> x, std::span<double> g) {
        furthest = std::max(furthest, std::hypot(x[0], x[1]));
        lowest = std::min(lowest, x[1]);
        g[0] = 1;
        g[1] = 2;
        return x[0] + 2 * x[1];
    };
    const Result result = solve(
        {.dimension = 2, .function = plane, .convex = true},
        {{"set", "ball radius=1"}, {"constraint", "formula where='x2 >= -0.5; x1*x2 <= 0.2'"}, {"start", "-0.1,-0.4"}});
    CHECK(result.value == near(-1.4, 1e-7));
    CHECK(furthest <= 1 + 1e-12);
    CHECK(lowest == -0.5);
}

TEST_CASE("an objective that gives only values is solved too") {
    const auto bowl = [](std::span<const double> x, std::span<double> /*g*/) { return x[0] * x[0] + 4 * x[1] * x[1]; };
    const Result result = solve({.dimension = 2, .function = bowl, .values_only = true},
                                {{"constraint", "formula where='x1*x2 >= 1'"}, {"start", "3,3"}});
    CHECK(result.status == "converged");
    CHECK(result.value == near(4, 1e-7));
}
