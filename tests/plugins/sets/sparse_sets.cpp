#include "oracle.hpp"
#include "support/functions.hpp"

#include <subgrad/cpp/random.hpp>

using namespace test;

namespace {

/// (a - b)'(c - d)
double product(const Point& a, const Point& b, const Point& c, const Point& d) {
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        sum += (a[i] - b[i]) * (c[i] - d[i]);
    }
    return sum;
}

double squared_distance(const Point& a, const Point& b) {
    return product(a, b, a, b);
}

Point scattered(std::size_t n, double spread, sg::Random& random) {
    Point point(n);
    std::generate(point.begin(), point.end(), [&] { return spread * random.normal(); });
    return point;
}

/// A sum of outer products whose weights span six orders of magnitude.
std::string random_matrix(std::size_t n, sg::Random& random) {
    std::vector<Point> rows(n, Point(n));
    for (std::size_t term = 0; term <= n; ++term) {
        const Point axis = scattered(n, std::pow(10.0, random.uniform(-2, 1)), random);
        for (std::size_t i = 0; i < n * n; ++i) {
            rows[i / n][i % n] += axis[i / n] * axis[i % n];
        }
    }
    std::string text;
    for (const Point& row : rows) {
        text += commas(row) + "\n";
    }
    return text;
}

constexpr std::size_t variables = 12;

std::vector<std::string> bounded_sets(const TempFolder& folder, sg::Random& random) {
    std::vector<std::string> sets{"simplex", "simplex total=0", "simplex total=40", "l1-ball", "l1-ball radius=0"};
    for (int i = 0; i < 6; ++i) {
        Point center = scattered(variables, std::pow(3.0, i - 3), random);
        std::transform(center.begin(), center.end(), center.begin(), [](double x) { return std::abs(x) - 1e-3; });
        const std::string matrix = folder.write("q" + std::to_string(i), random_matrix(variables, random));
        const std::string ellipsoid = "ellipsoid center=" + commas(center) + " matrix=" + in_quotes(matrix);
        sets.insert(sets.end(), {ellipsoid, ellipsoid + " nonnegative=true"});
    }
    return sets;
}

std::string refusal(const std::string& set) {
    const Result result = solve(linear({1, 1}), {{"set", set}, {"step", "constant"}});
    return result.status == "error" ? result.message : "";
}

} // namespace

TEST_CASE("the orthant is an unbounded box") {
    const Oracle orthant("orthant", 3);
    CHECK(orthant.info().traits == (SG_TRAIT_BOX | SG_TRAIT_PROJECTION));
    CHECK(orthant.project({-2, 0, 3}) == Point{0, 0, 3});
    CHECK(orthant.violation({-2, 0, 3}) == 2);
}

TEST_CASE("the simplex and the l1 ball project as worked out on paper") {
    const Oracle simplex("simplex", 3);
    CHECK(max_difference(simplex.project({0.4, 0.5, 0.6}), {7.0 / 30, 10.0 / 30, 13.0 / 30}) < 1e-15);
    CHECK(max_difference(simplex.project({1.5, 2, 0.3}), {0.25, 0.75, 0}) < 1e-15);
    CHECK(simplex.project({1e308, -1e308, 1e308}) == Point{0.5, 0, 0.5});
    CHECK(simplex.violation({-1e-300, 0.5, 0.5}) > simplex.info().tolerance);
    CHECK(max_difference(Oracle("l1-ball", 3).project({-1.5, 2, -0.3}), {-0.25, 0.75, 0}) < 1e-15);
    CHECK(Oracle("l1-ball radius=2", 3).lmo({1, 5, -3}) == Point{0, -2, 0});
}

TEST_CASE("a disc cut by the orthant answers as worked out on paper") {
    const TempFolder folder;
    const std::string matrix = " matrix=" + in_quotes(folder.write("q.csv", "0.04,0\n0,0.04\n"));
    const Oracle cut("ellipsoid center=-3,6 nonnegative=true" + matrix, 2); // radius 5; its corners are (0, 2), (0, 10)
    CHECK(max_difference(cut.lmo({1, 1}), {0, 2}) < 1e-12);
    CHECK(max_difference(cut.lmo({-1e-300, 0}), {2, 6}) < 1e-12);
    CHECK(cut.lmo({1, 0})[0] == 0);
    CHECK(max_difference(cut.project({-5, 20}), {0, 10}) < 1e-12);
    CHECK(max_difference(cut.project({5, 12}), {1, 9}) < 1e-12);
    CHECK(max_difference(cut.project({4e300, 3e300}), {1, 9}) < 1e-12);
    CHECK(cut.project({-1, 5}) == Point{0, 5});
    CHECK(cut.info().lower[0] == 0);
    CHECK(cut.info().upper[1] == near(11));
}

TEST_CASE("impossible sets are refused with the cause") {
    const TempFolder folder;
    const auto with = [&](const char* rows) { return "ellipsoid matrix=" + in_quotes(folder.write("q.csv", rows)); };
    CHECK(refusal("simplex total=-1") == containing("total"));
    CHECK(refusal("l1-ball radius=-1") == containing("radius"));
    CHECK(refusal(with("1,0,0\n0,1,0\n")) == containing("must be 2 by 2"));
    CHECK(refusal(with("2,1\n0,2\n")) == containing("row 1, column 2"));
    CHECK(refusal(with("1,2\n2,1\n")) == containing("not positive definite"));
    CHECK(refusal(with("0.1,0.3\n0.3,0.9\n")) == containing("not positive definite"));
    CHECK(refusal(with("1,0\n0,inf\n")) == containing("finite"));
    CHECK(refusal(with("1,0\n0,1\n") + " center=-0.8 nonnegative=true") == containing("empty"));
}

TEST_CASE("projections are feasible, idempotent and non-expansive, and no feasible point beats an LMO") {
    sg::Random random(3);
    const TempFolder folder;
    for (const std::string& text : bounded_sets(folder, random)) {
        CAPTURE(text);
        const Oracle set(text, variables);
        const Point zero(variables);
        const double slack = 1e-9 * set.info().diameter;
        Point v = zero;
        for (int trial = 0; trial < 40; ++trial) {
            const Point next = scattered(variables, std::pow(10.0, random.uniform(-2, 3)), random);
            const Point nearest = set.project(v);
            const Point lowest = set.lmo(v);
            CHECK(set.violation(nearest) <= set.info().tolerance);
            CHECK(set.violation(lowest) <= set.info().tolerance);
            CHECK(set.project(nearest) == nearest);
            CHECK(squared_distance(nearest, set.project(next)) <= squared_distance(v, next) + slack);

            Point inward(variables);
            std::transform(nearest.begin(), nearest.end(), v.begin(), inward.begin(), std::minus<>());
            for (const Point& other : {set.lmo(inward), set.lmo(next), set.project(next), nearest}) {
                CHECK(product(v, zero, lowest, other) <= slack * max_difference(v, zero));
                CHECK(product(v, nearest, other, nearest) <= slack * max_difference(v, nearest));
            }
            v = next;
        }
    }
}

TEST_CASE("frank-wolfe meets inequality (5) on simplices, l1 balls and ellipsoids") {
    sg::Random random(4);
    const TempFolder folder;
    for (const std::string& text : bounded_sets(folder, random)) {
        CAPTURE(text);
        const Oracle set(text, variables);
        const Point u = set.project(scattered(variables, 1, random));
        const Point g = scattered(variables, 3, random);
        const Result result = trace(linear(g), {{"set", text},
                                                {"projection", "frank-wolfe max-calls=100000"},
                                                {"step", "constant size=1"},
                                                {"start", commas(u)},
                                                {"max-iterations", "1"}});
        const Point& w = result.records.at(1).x;
        Point v(variables);
        Point inward(variables);
        std::transform(u.begin(), u.end(), g.begin(), v.begin(), std::minus<>());
        std::transform(w.begin(), w.end(), v.begin(), inward.begin(), std::minus<>());
        CHECK(product(v, w, set.lmo(inward), w) <=
              0.025 * squared_distance(v, u) + 0.25 * squared_distance(w, v) + 0.025 * squared_distance(w, u));
    }
}
