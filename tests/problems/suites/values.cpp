#include "function.hpp"
#include "references.hpp"

#include <algorithm>

using namespace test;

namespace {

/// Solves residual(x_(i-1), x_i, x_(i+1), i) = 0 by sweeps of Newton steps in one variable at a time.
Point root_of(Point x, double beyond_last, const std::function<double(double, double, double, int)>& residual) {
    const int n = static_cast<int>(x.size());
    for (int sweep = 0; sweep < 10000; ++sweep) {
        for (int i = 0; i < n; ++i) {
            const auto at = [&](double u) {
                return residual(i > 0 ? x[i - 1] : 0, u, i + 1 < n ? x[i + 1] : beyond_last, i + 1);
            };
            const double here = at(x[i]);
            x[i] -= here * 1e-6 / (at(x[i] + 1e-6) - here);
        }
    }
    return x;
}

} // namespace

TEST_CASE("test functions have their reference values at the start, the probe and the minimiser") {
    for (const Reference& reference : references) {
        INFO(reference.objective);
        const Function f(reference.objective);
        REQUIRE(f.info().dimension == reference.n);
        CHECK(((f.info().flags & SG_OBJECTIVE_CONVEX) != 0) == reference.convex);
        REQUIRE(f.info().known_optimum != nullptr);
        CHECK(*f.info().known_optimum == about(reference.optimum, 1e-12));
        CHECK(f(f.start()) == about(reference.at_start, 1e-12));

        Point probe(reference.n);
        for (int i = 0; i < reference.n; ++i) {
            probe[i] = std::sin(i + 1);
        }
        CHECK(f(probe) == about(reference.at_probe, 1e-12));

        const Point& given = reference.minimiser;
        if (!given.empty()) {
            const Point minimiser = given.size() == 1 ? Point(reference.n, given[0]) : given;
            CHECK(f(minimiser) == about(reference.optimum, 1e-9));
            for (int i = 0; i < reference.n; ++i) {
                CHECK(f.info().suggested_upper[i] - f.info().suggested_lower[i] == near(10));
                CHECK(std::abs(f.info().suggested_lower[i] + 5 - minimiser[i]) <= 5);
            }
        }
    }
}

TEST_CASE("the tridiagonal systems vanish at their roots") {
    const auto check = [](const std::string& name, double beyond_last, double middle, const auto& residual) {
        INFO(name);
        const Function f(name);
        const Point root = root_of(f.start(), beyond_last, residual);
        CHECK(root[24] == near(middle, 1e-8));
        CHECK(f(root) < 1e-12);
    };
    constexpr double h = 1.0 / 51;
    check("test29-6", 0, -0.5, [](double l, double u, double r, int) { return (3 - 2 * u) * u + 1 - l - r; });
    check("test29-19", 0, -0.7071067812,
          [](double l, double u, double r, int) { return (3 - 2 * u) * u + 1 - l - 2 * r; });
    check("test29-20", 0, -1.414213511,
          [](double l, double u, double r, int) { return (u / 2 - 3) * u - 1 + l + 2 * r; });
    check("test29-22", 0, -0.1654952107,
          [](double l, double u, double r, int i) { return 2 * u - l - r + h * h / 2 * std::pow(u + i * h + 1, 3); });
    check("test29-24", 1, 0.002625306895,
          [](double l, double u, double r, int) { return 2 * u - l - r + 10 * h * h * std::sinh(10 * u); });
}

TEST_CASE("chained-mifflin2 has its optimum where its dual is greatest, and claims none at other sizes") {
    constexpr int n = 50;
    Point multipliers(n - 1, 0.5);
    Point x(n, 0);
    for (int step = 0; step < 100000; ++step) {
        for (int i = 0; i + 1 < n; ++i) {
            x[i] = 0.5 / (multipliers[i] + (i > 0 ? multipliers[i - 1] : 0));
        }
        for (int i = 0; i + 1 < n; ++i) {
            multipliers[i] = std::clamp(multipliers[i] + 0.2 * (x[i] * x[i] + x[i + 1] * x[i + 1] - 1), 0.25, 3.75);
        }
    }
    const Function f("chained-mifflin2");
    CHECK(f(x) == near(*f.info().known_optimum, 1e-9));
    CHECK(Function("chained-mifflin2 n=51").info().known_optimum == nullptr);
}

TEST_CASE("the stand-ins say what they are, and reach their optima at any size") {
    for (const std::string name : {"dc-quad-diff", "dc-poly", "dc-hilbert"}) {
        const Function f(name);
        CHECK(std::string(f.component().summary) == containing("stand-in"));
        CHECK(std::string(f.component().details) == containing("stand-in"));
    }
    for (const int n : {2, 7, 50, 20000}) {
        Point zigzag(n);
        for (int i = 0; i < n; ++i) {
            zigzag[i] = (i % 2 == 0 ? 1 : -1) * (i == 0 || i == n - 1 ? 0.5 : 1);
        }
        const Function f("dc-quad-diff n=" + std::to_string(n));
        CHECK(f(zigzag) == 1.5 - n);
        CHECK(*f.info().known_optimum == 1.5 - n);
        CHECK(Function("dc-poly n=" + std::to_string(n))(Point(n, 1.0 / n)) == 0);
    }
}

TEST_CASE("a sum of a million links keeps its digits") {
    const Function f("chained-lq n=1000000");
    CHECK(f(Point(1000000, std::sqrt(0.5))) == near(*f.info().known_optimum, 1e-13));
}

TEST_CASE("poles and overflow give infinity, and a removable singularity its limit") {
    CHECK(Function("wf")({-0.1, 0}) == INFINITY);
    CHECK(Function("bard")({1, 0, 0}) == INFINITY);
    CHECK(Function("exp")({1, 1, 1, 0, 0}) == INFINITY);
    CHECK(Function("kowalik-osborne")({0, 0, -1, 0}) == INFINITY);
    CHECK(Function("pbc1")({0, 0, 0, -1, 0}) == INFINITY);
    CHECK(Function("cb2")({0, 1000}) == INFINITY);
    CHECK(Function("test29-24 n=2")({100, 0}) == INFINITY);
    const Function pbc3("pbc3");
    CHECK(pbc3({1, 0, 1}) == near(pbc3({1, 1e-9, 1})));
    CHECK(pbc3({1, 0.00999999999, 1}) == near(pbc3({1, 0.01000000001, 1}), 1e-10));
}

TEST_CASE("no test function overlooks a NaN") {
    for (const Reference& reference : references) {
        INFO(reference.objective);
        const Function f(reference.objective);
        for (const int place : {0, reference.n / 2, reference.n - 1}) {
            Point x = f.start();
            x[place] = NAN;
            CHECK_FALSE(f(x) < INFINITY);
        }
    }
}

TEST_CASE("sizes that a test function does not have are refused") {
    CHECK(evaluate({{"objective", "test29-17 n=12"}}).message == containing("multiple of 5"));
    CHECK(evaluate({{"objective", "chained-lq n=1"}}).status == "error");
    CHECK(evaluate({{"objective", "maxq n=30"}}).status == "error");
}
