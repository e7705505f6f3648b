#include "support/test.hpp"

#include <subgrad/cpp/random.hpp>

#include <algorithm>

using namespace test;

namespace {

Result recover(Setup setup) {
    setup.insert(setup.end(), {{"step", "level"}, {"projection", "frank-wolfe"}});
    Result result = solve(setup);
    CHECK(result.status == "optimal");
    CHECK(std::count(result.x.begin(), result.x.end(), 0.0) + 1 == std::ssize(result.x));
    CHECK(result.counters.at("lmo_calls") <= 3 * result.iterations);
    return result;
}

} // namespace

TEST_CASE("the subgradient inequality holds") {
    sg::Random random(2);
    for (const char* objective : {"l1-norm n=3", "max-affine n=3 m=9 seed=1", "max-affine n=3 m=4 bounded=true"}) {
        for (int trial = 0; trial < 30; ++trial) {
            const std::vector<double> x{random.normal(), 0, random.normal()};
            const std::vector<double> y{random.normal(), random.normal(), random.normal()};
            const Result at_x = evaluate(objective, x);
            double plane = at_x.value;
            for (std::size_t i = 0; i < x.size(); ++i) {
                plane += at_x.subgradient.at(i) * (y[i] - x[i]);
            }
            CHECK(evaluate(objective, y).value >= plane - 1e-12);
        }
    }
}

TEST_CASE("max-affine reads slopes and then an offset from each row") {
    const TempFolder folder;
    const std::string objective = "max-affine data=" + in_quotes(folder.write("f.csv", "a,b,c\n1,2,3\n-4,0,1\n"));
    CHECK(evaluate(objective, {1, 1}).value == 6);
    CHECK(evaluate(objective, {-1, 0}).subgradient == std::vector<double>{-4, 0});
    CHECK(solve({{"objective", objective + " n=2"}}).message == containing("leave out"));
    CHECK(solve({{"objective", "max-affine n=2"}}).message == containing("both n= and m="));
}

TEST_CASE("a random max-affine function follows its seed, and is bounded on request") {
    const auto value = [](const std::string& seed) {
        return evaluate("max-affine n=2 m=5 seed=" + seed, {1, 2}).value;
    };
    const double first = value("1");
    CHECK(value("1") == first);
    CHECK(value("2") != first);
    CHECK(solve({{"objective", "max-affine n=5 m=4 seed=1"}}).status == "unbounded");
    CHECK(solve({{"objective", "max-affine n=5 m=4 seed=1 bounded=true"}}).value > -3);
}

TEST_CASE("level with frank-wolfe recovers the sparse optimum") {
    for (const int n : {2, 10, 100}) {
        for (int seed = 1; seed <= (n < 100 ? 10 : 2); ++seed) {
            const std::string objective = "sparse-recovery n=" + std::to_string(n) + " seed=" + std::to_string(seed);
            CAPTURE(objective);
            Result result = recover({{"objective", objective}});
            CHECK(result.counters.at("nonzeros") == 1);
            result.x.back() *= 1 - 1e-6;
            CHECK(evaluate(objective, result.x).message == containing("outside"));
        }
    }
}

TEST_CASE("it does the same for l1-norm on an ellipsoid from a file, from any start") {
    // Q = I - 0.33 (ones)(ones)'. On the last axis, at 9 - t, the form is 0.48 + 0.08 t + 0.67 t^2.
    const TempFolder folder;
    const std::string matrix = folder.write("q.csv", "0.67,-0.33,-0.33\n-0.33,0.67,-0.33\n-0.33,-0.33,0.67\n");
    const double depth = (std::sqrt(0.08 * 0.08 + 4 * 0.67 * 0.52) - 0.08) / (2 * 0.67);
    for (const char* start : {"4,4,13", "1", "0", "50,0,0"}) {
        const Result result = recover({{"objective", "l1-norm n=3"},
                                       {"set", "ellipsoid center=4,4,13 nonnegative=true matrix=" + in_quotes(matrix)},
                                       {"start", start}});
        CHECK(result.value == near(9 - depth, 1e-10));
    }
}

TEST_CASE("the paper's stop is no claim of convergence") {
    const Result result = solve({{"objective", "sparse-recovery n=10 seed=1"}, {"step", "level stop=1 bound=false"}});
    CHECK(result.status == "stalled");
    CHECK(result.iterations == 0);
}
