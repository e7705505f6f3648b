#include "support/functions.hpp"
#include "support/test.hpp"

#include <filesystem>

using namespace test;

namespace {

const Words with_gradients = {"lbfgs", "var1", "var2", "tnewton", "mma", "slsqp"};
const Words with_values = {"sbplx", "nelder-mead", "cobyla", "bobyqa", "direct-l", "crs2"};

void need_nlopt() {
    if (!std::filesystem::exists(build_path("lib/subgrad/optional/nlopt-method.so"))) {
        skip("NLopt is not installed");
    }
}

void for_each_algorithm(const std::function<void(const Setting& method)>& test) {
    need_nlopt();
    for (const Words& names : {with_gradients, with_values}) {
        for (const std::string& name : names) {
            CAPTURE(name);
            test({"method", "nlopt algorithm=" + name});
        }
    }
}

/// 1 + (x - 1)^2 + 10 (y - 3)^2
double bowl(std::span<const double> x, std::span<double> g) {
    g[0] = 2 * (x[0] - 1);
    g[1] = 20 * (x[1] - 3);
    return 1 + g[0] * g[0] / 4 + g[1] * g[1] / 40;
}

const Setting small_box = {"set", "box lower=-2 upper=2"};

} // namespace

TEST_CASE("each NLopt algorithm finds the least value in a box without leaving it") {
    for_each_algorithm([](const Setting& method) {
        double farthest = 0;
        const auto watched = [&](std::span<const double> x, std::span<double> g) {
            farthest = std::max({farthest, std::abs(x[0]), std::abs(x[1])});
            return bowl(x, g);
        };
        const Result result =
            solve({.dimension = 2, .function = watched}, {method, small_box, {"max-evaluations", "2000"}});
        CHECK(result.value == near(11, 1e-4));
        CHECK(farthest <= 2);
    });
}

TEST_CASE("each NLopt algorithm keeps a fixed variable, and solves for a single one") {
    for_each_algorithm([](const Setting& method) {
        const Setting limit = {"max-evaluations", "500"};
        const Result line =
            solve({.dimension = 2, .function = bowl}, {method, limit, {"set", "box lower=-2,2 upper=2"}});
        CHECK(line.value == near(11, 1e-4));
        const Result point = solve(l1_distance({0, 0}), {method, limit, {"set", "box lower=1,2 upper=1,2"}});
        CHECK(point.status != "failed");
        CHECK(point.value == 3);
    });
}

TEST_CASE("each NLopt algorithm obeys limits, and shows each evaluation to observers") {
    for_each_algorithm([](const Setting& method) {
        const Callback objective = {.dimension = 2, .function = bowl};
        const Result counted = solve(objective, {method, small_box, {"max-evaluations", "2"}});
        CHECK(counted.status == "evaluation-limit");
        CHECK(counted.evaluations == 2);
        const Result traced = trace(objective, {method, small_box, {"max-iterations", "2"}});
        CHECK(traced.status == "iteration-limit");
        CHECK(traced.records.size() == 3);
    });
}

TEST_CASE("each NLopt algorithm backs away from undefined points") {
    for_each_algorithm([](const Setting& method) {
        const auto barrier = [](std::span<const double> x, std::span<double> g) {
            g[0] = 1 - 1 / x[0];
            return x[0] - std::log(x[0]);
        };
        const Result result =
            solve({.function = barrier},
                  {method, {"set", "box lower=-20 upper=6"}, {"start", "5"}, {"max-evaluations", "500"}});
        CHECK(result.value == near(1, 1e-4));
    });
}

TEST_CASE("NLopt stalls at a kink, says why, and never claims convergence") {
    need_nlopt();
    Callback kinked = l1_distance({0.1234, -std::sqrt(2.0), 0.7});
    kinked.convex = false;
    for (const std::string& name : with_gradients) {
        const Result result = solve(kinked, {{"method", "nlopt algorithm=" + name}});
        CHECK(result.status == "stalled");
    }
    CHECK(solve(kinked, {{"method", "nlopt"}}).message == containing("NLopt's lbfgs stopped because"));
}

TEST_CASE("NLopt's local algorithms end an endless slope as unbounded") {
    for_each_algorithm([](const Setting& method) {
        if (!method.text.ends_with("direct-l") && !method.text.ends_with("crs2")) {
            CHECK(solve(linear({-1}), {method}).status == "unbounded");
        }
    });
}

TEST_CASE("NLopt takes values alone where that is all there is, and refuses what cannot work") {
    need_nlopt();
    const Callback values = {.dimension = 2, .function = bowl, .values_only = true};
    CHECK(max_difference(solve(values, {{"method", "nlopt"}}).x, {1, 3}) < 1e-6);
    CHECK(solve(values, {{"method", "nlopt algorithm=mma"}}).message == containing("use algorithm=sbplx"));
    CHECK(solve(values, {{"method", "nlopt algorithm=crs2"}}).message == containing("--set box"));
    CHECK(solve(values, {{"method", "nlopt"}, {"set", "ball"}}).message == containing("needs a box"));
}

TEST_CASE("the seed fixes NLopt's random search") {
    need_nlopt();
    const auto search = [](const char* seed) {
        return solve({.dimension = 2, .function = bowl},
                     {{"method", "nlopt algorithm=crs2"}, small_box, {"max-evaluations", "50"}, {"seed", seed}})
            .x;
    };
    CHECK(search("1") == search("1"));
    CHECK(search("1") != search("2"));
}

TEST_CASE("only a run that names NLopt loads it") {
    need_nlopt();
    const auto libraries_loaded_by = [](const char* method) {
        return run_ok({program(), "solve", "shor", "--method", method}, {.environment = {"LD_DEBUG=files"}}).err;
    };
    CHECK(libraries_loaded_by("nlopt") == containing("libnlopt"));
    CHECK(libraries_loaded_by("auto") != containing("libnlopt"));
}

TEST_CASE("an installation without NLopt says what to install") {
    const TempFolder prefix;
    run_ok({"cmake", "--install", build_path(), "--prefix", prefix.path()});
    std::filesystem::remove(prefix.path("lib/subgrad/optional/nlopt-method.so"));
    const Output output = run({prefix.path("bin/subgrad"), "solve", "shor", "--method", "nlopt"});
    CHECK(output.exit_code == 2);
    CHECK(output.err == containing("Install libnlopt-dev"));
}

TEST_CASE("NLopt is not given more vectors than it can index") {
    need_nlopt();
    const Result result = solve({{"objective", "gen-maxq n=250000"}, {"method", "nlopt memory=10000"}});
    CHECK(result.status == "error");
    CHECK(result.message == containing("memory=10000"));
}
