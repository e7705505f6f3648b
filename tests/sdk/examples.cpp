// Each example does what it says, in C and in C++.
#include "support/functions.hpp"
#include "support/test.hpp"

#include <algorithm>

using namespace test;

namespace {

void in_both_languages(const std::string& name, const std::function<void(const Setting& path)>& test) {
    for (const std::string& library : {plugin("example-" + name), plugin("examples-cpp")}) {
        CAPTURE(library);
        test({"plugin-path", library});
    }
}

long lines_of(const std::string& example) {
    const std::string source = read_file(source_path("sdk/examples/" + example));
    return std::count(source.begin(), source.end(), '\n');
}

} // namespace

TEST_CASE("a step rule or an objective takes at most 20 lines of C++ or 50 of C") {
    CHECK(lines_of("step/cpp/halving.cpp") <= 20);
    CHECK(lines_of("objective/cpp/chebyshev.cpp") <= 20);
    CHECK(lines_of("step/c/halving.c") <= 50);
    CHECK(lines_of("objective/c/chebyshev.c") <= 50);
}

TEST_CASE("the example step rule halves the step's length after each period") {
    in_both_languages("halving", [](const Setting& path) {
        const Result result = solve(linear({3}), {path, {"step", "halving size=4 period=2"}, {"max-iterations", "5"}});
        CHECK(result.status == "iteration-limit");
        CHECK(max_difference(result.x, {-(4 + 4 + 2 + 2 + 1)}) < 1e-12);
    });
}

TEST_CASE("the example objective gives the largest distance and its subgradient") {
    in_both_languages("chebyshev", [](const Setting& path) {
        const Result result = evaluate({path, {"objective", "chebyshev"}, {"start", "2,-3,4"}});
        CHECK(result.value == 5);
        CHECK(max_difference(result.subgradient, {0, -1, 0}) == 0);
        CHECK(max_difference(solve({path, {"objective", "chebyshev"}}).x, {1, 2, 3}) < 1e-8);
    });
}

TEST_CASE("the example set serves both projections") {
    in_both_languages("cube", [](const Setting& path) {
        for (const char* projection : {"exact", "frank-wolfe"}) {
            const Result result = solve(linear({1, -2}), {path,
                                                          {"set", "cube radius=3"},
                                                          {"step", "constant size=5"},
                                                          {"projection", projection},
                                                          {"max-iterations", "20"}});
            CHECK(max_difference(result.x, {-3, 3}) < 1e-9);
        }
    });
}

TEST_CASE("the example projection projects only the steps that leave the set") {
    in_both_languages("lazy", [](const Setting& path) {
        const Result result = solve(linear({1}), {path,
                                                  {"set", "ball radius=2.5"},
                                                  {"step", "constant size=1"},
                                                  {"projection", "lazy"},
                                                  {"max-iterations", "3"}});
        CHECK(max_difference(result.x, {-2.5}) == 0);
        CHECK(result.counters.at("projections") == 1);
    });
}

TEST_CASE("the example method follows its formula, and backs away from undefined points") {
    in_both_languages("momentum", [](const Setting& path) {
        const Result steps = solve(linear({7}), {path, {"method", "momentum"}, {"max-iterations", "3"}});
        CHECK(max_difference(steps.x, {-0.5 / std::sqrt(2) - 0.75 / std::sqrt(3)}) < 1e-12);

        const auto barrier = [](std::span<const double> x, std::span<double> g) {
            g[0] = 1 - 1 / x[0];
            return x[0] - std::log(x[0]);
        };
        const Setup setup = {path, {"method", "momentum size=30"}, {"start", "5"}, {"max-iterations", "2000"}};
        CHECK(solve({.function = barrier}, setup).value == near(1, 1e-4));
    });
}

TEST_CASE("the example reader reads an image, and refuses a broken one") {
    in_both_languages("pgm", [](const Setting& path) {
        const TempFolder folder;
        const auto distances_from_origin = [&](const std::string& image) {
            const std::string file = in_quotes(folder.write("image", image));
            return evaluate({path, {"objective", "fermat-weber data=" + file}, {"start", "0"}});
        };
        CHECK(distances_from_origin("P2\r\n# two points\r\n2 2\t15\r\n3 4# one\n5 12").value == near(5 + 13));
        for (const char* broken : {"P2 2 2 15 3 4 5", "P2 1 1 15 -3", "P2 1 1 15 70000", "P2 1 1 15 3x"}) {
            CHECK(distances_from_origin(broken).message == containing("a pixel is missing or not a whole number"));
        }
        CHECK(distances_from_origin("P2 65535 65535 15 1").status == "error");
    });
}

TEST_CASE("the example observer notes its milestones and counts improvements") {
    in_both_languages("milestones", [](const Setting& path) {
        const Result result =
            solve(linear({1}),
                  {path, {"observer", "milestones factor=3"}, {"step", "constant size=1"}, {"max-iterations", "10"}});
        CHECK(result.notes == containing("After iteration 9 the best value is -9."));
        CHECK(result.notes != containing("iteration 6"));
        CHECK(result.counters.at("improvements") == 11);
    });
}

TEST_CASE("the example fit takes columns and weights from the toolkit") {
    const TempFolder folder;
    const std::string data =
        "huber response=y data=" + in_quotes(folder.write("a.csv", "t,noise,w,y\n0,5,3,0\n0,1,1,10\n1,2,1,7\n"));
    for (const std::string selection : {" columns=t", " ignore=noise"}) {
        const Result result =
            solve({{"plugin-path", plugin("examples-cpp")}, {"objective", data + selection + " weights=w delta=1.5"}});
        // At t = 0 the far row pulls with the slope 1.5 against three near ones, so the intercept is 1.5 / 3.
        CHECK(result.names == Words{"intercept", "t"});
        CHECK(max_difference(result.x, {0.5, 6.5}) < 1e-4);
        CHECK(result.value == near(3 * 0.125 + 1.5 * (9.5 - 0.75), 1e-9));
    }
}
