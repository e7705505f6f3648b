#include "support/functions.hpp"
#include "support/test.hpp"

using namespace test;

namespace {

constexpr std::array weak_levels{"weak-subgradient", "weak-subgradient level=dynamic"};

Callback without_subgradients(Callback objective) {
    objective.values_only = true;
    objective.convex = false;
    return objective;
}

} // namespace

TEST_CASE("the weak subgradient method's first step is that of the paper's equation (8)") {
    // At the upper bound the sign is -1. The gap is delta = f(x_0) = 12, so c = 0.5 * 12/4 and v = 3 - 1.5.
    const Result result =
        trace(without_subgradients(linear({3})), {{"method", "weak-subgradient schedule=paper gamma=0.5"},
                                                  {"set", "box lower=0 upper=4"},
                                                  {"start", "4"},
                                                  {"max-iterations", "1"}});
    CHECK(result.records.at(1).subgradient_norm == near(1.5, 1e-9));
    CHECK(result.records.at(1).x.at(0) == near(4 - 0.5 * 6 / 1.5, 1e-9));
    CHECK(result.evaluations == 3);
}

TEST_CASE("the weak subgradient method stays in its box, however narrow") {
    for (const std::string method : weak_levels) {
        bool left = false;
        const auto watched = [&](auto x, auto g) {
            left = left || x[0] < 1 || x[0] > 3 || x[1] != 2 || x[2] < 0 || x[2] > 1e-5 || std::abs(x[3]) > 1;
            return l1_distance({0, 0, 1, 0.3}).function(x, g);
        };
        const Result result =
            solve({.dimension = 4, .function = watched, .values_only = true},
                  {{"method", method}, {"set", "box lower=1,2,0,-1 upper=3,2,1e-5,1"}, {"start", "2,2,0,1"}});
        CHECK_FALSE(left);
        CHECK(result.value == near(4 - 1e-5, 1e-8));
        CHECK(result.status == "stalled");
    }
}

TEST_CASE("the weak subgradient method needs a bounded box, which may be a point") {
    const auto on = [](const char* set) {
        return solve(without_subgradients(l1_distance({0, 0})),
                     {{"method", "weak-subgradient"}, {"set", set}, {"option-prefix", "--"}});
    };
    CHECK(on("ball radius=1").message == containing("--set box"));
    CHECK(on("box lower=0").message == containing("bounded"));
    CHECK(on("box lower=1,2 upper=1,2").value == 3);
}

TEST_CASE("a start with the value 0 ends the paper's schedule, but not the default one") {
    const auto shifted = [](auto x, auto g) { return l1_distance({2}).function(x, g) - 2; };
    const auto with = [&](const char* method) {
        return solve({.function = shifted, .values_only = true}, {{"method", method}, {"set", "box lower=-5 upper=5"}});
    };
    CHECK(with("weak-subgradient schedule=paper").iterations == 0);
    CHECK(with("weak-subgradient").value == near(-2, 1e-6));
}

TEST_CASE("the weak subgradient method backs off where the objective is undefined") {
    const auto barrier = [](auto x, auto /*g*/) { return x[0] > 0 ? x[0] - std::log(x[0]) : std::nan(""); };
    for (const std::string method : weak_levels) {
        const Result result = solve(
            {.function = barrier, .values_only = true},
            {{"method", method}, {"set", "box lower=-20 upper=20"}, {"start", "5"}, {"max-evaluations", "20000"}});
        CHECK(result.value == near(1, 1e-7));
        CHECK(result.counters.at("backoffs") > 0);
    }
}

TEST_CASE("the weak subgradient method leaves a peak and a local minimum") {
    const auto wells = [](auto x, auto /*g*/) { return std::min(1 + std::abs(x[0]), std::abs(x[0] - 3) / 2); };
    const auto peak = [](auto x, auto /*g*/) { return -std::abs(x[0]); };
    const Setup setup{{"method", "weak-subgradient"}, {"set", "box lower=-5 upper=5"}, {"max-evaluations", "100000"}};
    CHECK(solve({.function = wells, .values_only = true}, setup).value < 1e-6);
    CHECK(solve({.function = peak, .values_only = true}, setup).value == -5);
}

TEST_CASE("the weak subgradient method solves as many small problems as the paper") {
    const std::vector<std::pair<std::string, double>> optima{
        {"crescent", 0},        {"mifflin2", -1},       {"wf", 0},
        {"spiral", 0},          {"evd52", 3.5997193},   {"pbc3", 0.0042021427},
        {"bard", 0.050816327},  {"polak6", -44},        {"el-attar", 0.5598131},
        {"gill", 9.7857721},    {"bagirov1", 2},        {"l1-rosenbrock", 0},
        {"l1-wood", 0},         {"exp", 0.00012237125}, {"kowalik-osborne", 0.0080843684},
        {"oet5", 0.0026359735}, {"oet6", 0.0020160753}, {"pbc1", 0.022340496},
        {"evd61", 0.034904926}};
    int within_5e5 = 0;
    int within_1e3 = 0;
    for (const auto& [name, optimum] : optima) {
        const double unit = 1 + std::abs(optimum);
        const double enough = within_5e5 < 12 ? 4.9e-5 : 9.9e-4; // spares the time that a higher count would take
        const Result result = solve({{"objective", name},
                                     {"method", "weak-subgradient"},
                                     {"set", "box"},
                                     {"target", commas({optimum + enough * unit})},
                                     {"max-evaluations", "3000000"}});
        within_5e5 += result.value - optimum <= 5e-5 * unit ? 1 : 0;
        within_1e3 += result.value - optimum <= 1e-3 * unit ? 1 : 0;
    }
    CHECK(within_5e5 >= 12);
    CHECK(within_1e3 >= 17);
}

TEST_CASE("the weak subgradient method runs on the paper's large instances") {
    for (const std::string name : {"active-faces", "brown2", "chained-crescent-1", "chained-crescent-2", "test29-6",
                                   "test29-17", "test29-19", "test29-20", "test29-22", "test29-24", "dc-maxl",
                                   "dc-quad-diff", "dc-poly", "dc-hilbert", "chained-mifflin2"}) {
        for (const char* size : {" n=50", " n=200"}) {
            const Result result = solve(
                {{"objective", name + size}, {"method", "weak-subgradient"}, {"set", "box"}, {"max-iterations", "3"}});
            CAPTURE(name);
            CHECK(result.status == "iteration-limit");
        }
    }
}
