#include "../oracle.hpp"

#include <subgrad/cpp/random.hpp>

#include <numeric>

using namespace test;

namespace {

Result solve_where(const std::string& objective, const std::string& where) {
    return solve({{"objective", "formula f='" + objective + "'"}, {"set", "constraints where='" + where + "'"}});
}

Result solve_in_polytope(const std::string& objective, const std::string& table, const std::string& parameters = "") {
    const TempFolder folder;
    return solve({{"objective", "formula f='" + objective + "'"},
                  {"set", "polytope data=" + in_quotes(folder.write("rows.csv", table)) + " " + parameters}});
}

/// The LMO must do as well as that of the same set in closed form, and within the error that it states.
void compare_lmos(const std::string& where, const std::string& reference, std::int64_t n, int trials = 30) {
    INFO(where);
    const Oracle general("constraints where='" + where + "'", n);
    const Oracle known(reference, n);
    sg::Random random(3);
    for (int trial = 0; trial < trials; ++trial) {
        Point direction(static_cast<std::size_t>(n));
        std::generate(direction.begin(), direction.end(), [&] { return trial == 0 ? 0 : random.normal(); });
        const auto height = [&](const Point& x) {
            return std::inner_product(x.begin(), x.end(), direction.begin(), 0.0);
        };
        const Point found = general.lmo(direction);
        REQUIRE(general.violation(found) <= general.info().tolerance);
        const double error = height(found) - height(known.lmo(direction));
        REQUIRE(std::abs(error) <= 1e-9 * known.info().diameter);
        REQUIRE(error <= general.lmo_error() + 1e-13 * known.info().diameter);
        REQUIRE(general.lmo_error() <= 1e-7 * known.info().diameter);
    }
}

/// The projection must be that of the same set in closed form, from next to the set and from far away.
void compare_projections(const std::string& where, const std::string& reference, std::int64_t n) {
    INFO(where);
    const Oracle general("constraints where='" + where + "'", n);
    const Oracle known(reference, n);
    const double size = general.info().diameter;
    sg::Random random(5);
    Point v(general.info().feasible_point, general.info().feasible_point + n);
    REQUIRE(general.project(v) == v);
    for (const double distance : {1.0, 1e-9, 1e-4, 0.1, 10.0, 1e-7, 1e4, 1.0, 1e9, 1e-2, 1e200}) {
        INFO(distance);
        for (int trial = 0; trial < 3; ++trial) {
            for (double& entry : v) {
                entry += distance * size * random.normal();
            }
            const Point found = general.project(v);
            REQUIRE(general.violation(found) <= general.info().tolerance);
            if (distance < 1e100) {
                CHECK(max_difference(found, known.project(v)) <= 1e-12 * size * (1 + distance));
            }
            v = found;
        }
    }
}

} // namespace

TEST_CASE("linear constraints project as the same sets in closed form") {
    compare_projections("-1 <= x[i] <= 2 for i=1..n", "box lower=-1 upper=2", 5);
    compare_projections("x[i] >= 0 for i=1..n; sum(i=1..n, x[i]) = 1e-6", "simplex total=1e-6", 30);
    compare_projections("x[i] >= 0 for i=1..n; 1e6 <= sum(i=1..n, x[i]) <= 1e6", "simplex total=1e6", 6);
    compare_projections(
        "-3 <= x1 + x2 + x3 <= 3; -3 <= x1 + x2 - x3 <= 3; -3 <= x1 - x2 + x3 <= 3; -3 <= x1 - x2 - x3 <= 3",
        "l1-ball radius=3", 3);
}

TEST_CASE("curved constraints project as the same sets in closed form") {
    compare_projections("x1^2 + x2^2 <= 4", "ball radius=2", 2);
    compare_projections("norm(i=1..n, x[i] - 3) <= 0.5", "ball center=3 radius=0.5", 12);
    compare_projections("sum(i=1..n, (x[i] - 5e6)^2) <= 1e12", "ball center=5e6 radius=1e6", 3);
    compare_projections("sum(i=1..n, (x[i] + 5e-6)^2) <= 1e-12", "ball center=-5e-6 radius=1e-6", 3);
    compare_projections("norm1(i=1..n, x[i]) <= 3", "l1-ball radius=3", 6);
    compare_projections("x[i]^2 <= 1 for i=1..n", "box lower=-1 upper=1", 5);
    compare_projections("x[i]^2 <= x[i] for i=1..n; sum(i=1..n, x[i]) = 1", "simplex total=1", 4);
}

TEST_CASE("a step along the normal of a narrow ellipsoid is projected back") {
    const Oracle ellipsoid("constraints where='x1^2 + 100*x2^2 + 1e4*x3^2 <= 1'", 3);
    const Point surface = {0.6, 0.064, 0.0048};
    for (const double length : {1e-10, 1e-3, 1.0, 1e3}) {
        const Point v = {0.6 + 0.6 * length, 0.064 + 6.4 * length, 0.0048 + 48 * length};
        CHECK(max_difference(ellipsoid.project(v), surface) < 1e-12);
    }
}

TEST_CASE("a projection meets a constraint on variables that are far smaller than the others") {
    const Oracle set("constraints where='x[i] >= 0 for i=1..n; x1 + x2 <= 1e-6; x3 + 1e10*x1 <= 2e4'", 3);
    for (const Point& v : {Point{1, 1, 3e4}, Point{1e-6, 1e-7, 5}, Point{-4, 7, -1e7}}) {
        CHECK(set.violation(set.project(v)) <= set.info().tolerance);
    }
}

TEST_CASE("constraints minimise linear functions as well as the same sets in closed form") {
    compare_lmos("x1^2 + x2^2 <= 4", "ball radius=2", 2);
    compare_lmos("norm(i=1..n, x[i] - 3) <= 0.5", "ball center=3 radius=0.5", 12);
    compare_lmos("sum(i=1..n, (x[i] - 5e6)^2) <= 1e12", "ball center=5e6 radius=1e6", 3);
    compare_lmos("sum(i=1..n, (x[i] + 5e-6)^2) <= 1e-12", "ball center=-5e-6 radius=1e-6", 3);
    compare_lmos("norm1(i=1..n, x[i]) <= 3", "l1-ball radius=3", 4);
    compare_lmos("x[i]^2 <= 1 for i=1..n", "box lower=-1 upper=1", 5);
    compare_lmos("x[i] >= 0 for i=1..n; sum(i=1..n, x[i]) = 1e-6", "simplex total=1e-6", 6);
    compare_lmos("x[i]^2 <= x[i] for i=1..n; sum(i=1..n, x[i]) = 1", "simplex total=1", 4);
}

TEST_CASE("a set with kinks has an LMO and a box at any size") {
    compare_lmos("sum(i=1..n, abs(x[i])) <= 1.3", "l1-ball radius=1.3", 32, 3);
    compare_lmos("max(i=1..n, abs(x[i] - 1)) <= 2", "box lower=-1 upper=3", 70, 3);
    // Each of the other terms is at least 1, which leaves 2 + 1 for the last.
    const Oracle set("constraints where='sum(i=1..n, exp(abs(x[i] - i))) <= n + 2'", 70);
    CHECK(set.has(SG_TRAIT_LMO | SG_TRAIT_BOUNDED));
    CHECK(set.info().upper[69] >= 70 + std::log(3));
    CHECK(set.info().upper[69] == near(70 + std::log(3), 1e-6));
    CHECK(set.info().lower[0] == near(1 - std::log(3), 1e-5));
}

TEST_CASE("a limit on the 1-norm is met at the optimum that its multipliers give") {
    const Result result =
        solve_where("n = 40; sum(i=1..n, (w[i] - sin(i))^2)", "sum(i=1..n, w[i]) = 1; sum(i=1..n, abs(w[i])) <= 1.3");
    CHECK(result.status == "optimal");
    CHECK(result.value == near(18.1153200981, 1e-10));
}

TEST_CASE("a point far along a thin set is projected") {
    const Oracle set("constraints where='abs(x1 - x2) + abs(x2 - x3) <= 1'", 3);
    for (const double far : {1e3, 1e9, 1e12}) {
        CHECK(max_difference(set.project({far - 5, far, far + 5}), {far - 0.5, far, far + 0.5}) <= 1e-13 * far);
    }
}

TEST_CASE("problems over constraints reach optima that are known in closed form") {
    struct Case {
        const char* objective;
        const char* where;
        double optimum;
    };
    for (const Case& known :
         {Case{"abs(x - 2) + abs(y)", "x^2 + y^2 <= 1; x + y >= 0.5", 1},
          Case{"abs(x - 2) + abs(y)", "x^2 + y^2 <= 1; x + y >= 1.4", 1.8},
          Case{"norm(x - 3, y - 4)", "x^2 + y^2 <= 1", 4},
          Case{"max(-x, -y) + 0*z", "x^2 + y^2 + z^2 <= 1; z = 0.6", -std::sqrt(0.32)},
          Case{"x + 4*y", "log(x) + log(y) >= 0; x + y <= 10", 4}, Case{"-x - y", "x^2 + x*y + y^2 <= 3", -2},
          Case{"1 + abs(x - 0.1) + abs(y)", "exp(x) + exp(-x) + y^4 <= 3", 1}}) {
        const Result result = solve_where(known.objective, known.where);
        INFO(std::string(known.where), ": ", result.message);
        CHECK(result.value == near(known.optimum, 1e-7));
        CHECK_FALSE(result.bound > known.optimum + 1e-9);
    }
}

TEST_CASE("constraints that give no convex set are refused with the reason") {
    const std::map<std::string, std::string> reasons = {{"x^2 + y^2 <= 1; x + y >= 2", "the set is empty"},
                                                        {"x + y <= 1; x + y >= 2", "the set is empty"},
                                                        {"x^2 + y^2 <= 1; x = 1; x = 0", "the set is empty"},
                                                        {"x^2 + y^2 <= 0", "no interior"},
                                                        {"x^2 + y^2 >= 1", "column 11: this constraint is not convex"},
                                                        {"x*y >= 1", "not convex. Give it to --subject-to"},
                                                        {"x^2 + y^2 = 1", "an equality must be linear"},
                                                        {"x + z <= 1", "no variable 'z'"},
                                                        {"x + w <= 1", "variables=w"}};
    for (const auto& entry : reasons) {
        const Result result = solve_where("x + y", entry.first);
        INFO(entry.first);
        CHECK(result.status == "error");
        CHECK(result.message == containing(entry.second));
    }
}

TEST_CASE("a set may be unbounded") {
    CHECK(solve_where("abs(x) + 2*abs(y)", "x + y = 1").value == near(1, 1e-8));
    CHECK(solve_where("y - 2*x", "y >= x^2").value == near(-1, 1e-8));
    CHECK(solve_where("x + 4*y", "log(x) + log(y) >= 0").value == near(4, 1e-8));
    CHECK(solve_in_polytope("x + y", "1,1,1\n").status == "unbounded");
    CHECK_FALSE(Oracle("constraints where='x1^2 <= 1'", 2).has(SG_TRAIT_BOUNDED));
    CHECK_FALSE(Oracle("constraints where='x1 >= 0; 1e9*x2 >= x1'", 2).has(SG_TRAIT_LMO));
}

TEST_CASE("a vast box, a small cost or a large coefficient gives no false optimum") {
    const auto expect = [](const Result& result, double optimum) {
        INFO(result.message);
        CHECK(result.value == near(optimum, 1e-7));
        CHECK_FALSE(result.bound > optimum + 1e-8);
    };
    for (const std::string upper : {"1e5", "1e8", "1e12"}) {
        expect(solve_in_polytope("2*x + 3*y", "1,1,>=,1\n", "lower=0 upper=" + upper), 2);
    }
    expect(solve_where("1e7*s + y + 2*z", "s + y + z >= 10; 0 <= s <= 1e6; 0 <= y <= 10; 0 <= z <= 10"), 10);
    expect(solve_in_polytope("1000*y - x", "1,-1e9,0\n0,1,1\n1,1,1\n", "lower=0"), -0.999999);
    const Oracle set("constraints where='x1 + x2 + x3 >= 10; 0 <= x1 <= 1e6; 0 <= x[i] <= 10 for i=2..3'", 3);
    CHECK(max_difference(set.lmo({1e7, 1, 2}), {0, 10, 0}) < 1e-12);
}

TEST_CASE("a set in mixed units has the LMO of the same set in plain ones") {
    // With p, q, r for the variables in their units, p + 2q + 3r is least at a vertex, or against (1, 2, 3).
    const Point units = {0x1p-30, 1, 0x1p40};
    const std::map<std::string, double> least_values = {
        {"P + Q + R = 6; P - Q <= 1; Q - R <= 1; R >= 0; P >= 0; Q >= 0", 10},
        {"P + Q >= 3; Q + R >= 5; P + R >= 4; 0 <= P <= 1e6; 0 <= Q <= 9; 0 <= R <= 1e3", 14},
        {"(P - 4096)^2 + Q^2 + (R - 1)^2 <= 14", 4096 + 3 - 14},
        {"norm(P, Q, R) <= 2; P + Q + R = 0", -2 * std::sqrt(2)},
        {"abs(P) + abs(Q) + abs(R - 1) <= 2", -3}};
    for (const auto& entry : least_values) {
        std::string where;
        for (const char c : entry.first) {
            where += c == 'P' ? "(2^30*x1)" : c == 'Q' ? "x2" : c == 'R' ? "(x3/2^40)" : std::string(1, c);
        }
        INFO(where);
        const Oracle set("constraints where='" + where + "'", 3);
        const Point direction = {1 / units[0], 2 / units[1], 3 / units[2]};
        const Point lowest = set.lmo(direction);
        const double error = std::inner_product(lowest.begin(), lowest.end(), direction.begin(), -entry.second);
        CHECK(std::abs(error) <= 1e-8);
        CHECK(error <= set.lmo_error() + 1e-11);
        CHECK(set.lmo_error() <= 1e-6);
        sg::Random random(7);
        for (int trial = 0; trial < 30; ++trial) {
            Point v = units;
            std::ranges::transform(v, v.begin(), [&](double unit) { return 10 * unit * random.normal(); });
            REQUIRE(set.violation(set.project(v)) <= set.info().tolerance);
        }
    }
}

TEST_CASE("a polytope in mixed units is not taken for empty, and gives no false claim") {
    // In units of 2^24 and 2^-30: 4p - 3q <= -32, -2 <= p <= 4 and 0 <= q <= 9. So p <= -1.25.
    const Result result = solve_in_polytope("-x/2^24 + 0*y", "2.384185791015625e-07,-3221225472,-32\n",
                                            "lower=-33554432,0 upper=67108864,8.381903171539307e-09");
    CHECK(result.status == "optimal");
    CHECK(result.value == near(1.25, 1e-8));
    // The objective falls along the face, down to -1 at y = 2^40.
    const Result descent = solve({{"objective", "formula f='x + abs(y/2^40 - 1) - 1'"},
                                  {"set", "constraints where='x >= 0'"},
                                  {"method", "descent"},
                                  {"max-evaluations", "200"}});
    CHECK((descent.status != "converged" || descent.value < -0.999));
}

TEST_CASE("a violation is judged by the digits of the point, even where a row's terms vanish") {
    const Oracle far("constraints where='x1 + x2 <= 8388608'", 2);
    CHECK(far.violation({4194304, 4194304.00001}) > far.info().tolerance);
    const Oracle set("constraints where='x1^2 + x2^2 + x3^2 + x4^2 <= 1e4; 3*x1 + x2 + x3 + 0.7*x4 = 50; 0.3*x1 = x2'",
                     4);
    CHECK(max_difference(set.project({1e-9, 0, 36, 20}), {0, 0, 36, 20}) < 1e-8);
}

TEST_CASE("rows that contradict each other by the rounding of their decimals are accepted") {
    CHECK(solve_where("abs(x - y)", "x + y <= 0.66666666666; 3*x + 3*y >= 1.99999999999").value == near(0, 1e-8));
}

TEST_CASE("convexity is proven within the bounds, and else is an assumption unless the user asserts it") {
    CHECK(solve_where("x + y", "1/x + 1/y <= 1; 1 <= x <= 10; 1 <= y <= 10").value == near(4, 1e-8));
    // The point (-3, 1) is feasible too.
    const Result result = solve_where("x + 0*y", "x^2 + y^2 - 20*exp(-10000*((x + 3)^2 + (y - 1)^2)) <= 1");
    CHECK(result.status != "optimal");
    CHECK(std::isnan(result.bound));
    CHECK(Oracle("constraints where='x1^2 + x1*x2 + x2^2 + sin(x1) <= 3'", 2).info().assumption != nullptr);
    CHECK(Oracle("constraints convex=true where='x1^2 + x1*x2 + x2^2 + sin(x1) <= 3'", 2).info().assumption == nullptr);
}

TEST_CASE("a polytope is read by name or by position, with or without signs") {
    // The vertex (1.6, 1.2) of x + 2y <= 4 and 3x + y <= 6.
    for (const char* table : {"1,2,4\n3,1,6\n", "1 2 <= 4\n-3 -1 >= -6\n", "Y;X;sign;b\n2;1;<=;4\n1;3;=;6\n",
                              "1e6,2e6,4e6\n3e-6,1e-6,6e-6\n"}) {
        const Result result = solve_in_polytope("-x - y", table, "lower=0");
        INFO(std::string(table), result.message);
        CHECK(max_difference(result.x, {1.6, 1.2}) < 1e-7);
    }
    CHECK(solve_in_polytope("-x - y", "y,b\n2,3\n", "lower=0 upper=5").value == near(-6.5, 1e-8));
}

TEST_CASE("a faulty polytope is refused with the reason") {
    CHECK(solve_in_polytope("x + y", "1,1,1\n-1,-1,-2\n").message == containing("the set is empty"));
    CHECK(solve_in_polytope("x + y", "1,1,1,1\n").message == containing("3 columns before the right-hand side"));
    CHECK(solve_in_polytope("x + y", "x,yy,b\n1,1,1\n").message == containing("1 of them name a variable"));
    CHECK(solve_in_polytope("x + y", "row,x,y,sign,b\nwood,1,1,>=,1\n").message == containing("'wood' is not <="));
}

TEST_CASE("the examples reach the optima of their vertices") {
    const auto value_of = [](const std::string& name) {
        const std::string out = run_ok({program(), "solve", source_path("problems/examples/" + name)}).out;
        return std::stod(out.substr(out.find("Value:") + 6));
    };
    CHECK(value_of("workshop.toml") == near(39.5, 1e-8));
    CHECK(value_of("disc.toml") == near(1.8, 1e-8));
}
