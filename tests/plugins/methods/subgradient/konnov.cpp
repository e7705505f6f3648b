#include "support/functions.hpp"
#include "support/test.hpp"

#include <algorithm>

using namespace test;

namespace {

constexpr std::array konnov_methods{"conjugate",      "conjugate variant=csgm", "conjugate variant=csgm-l",
                                    "dual-averaging", "double-averaging",       "averaged",
                                    "descent"};

/// Within 10^-digits of the paper's optimal value.
Result solve_shor(const Setting& solver, int digits) {
    return solve({{"objective", "shor"},
                  solver,
                  {"target", commas({22.60016 + std::pow(10.0, -digits)})},
                  {"max-evaluations", "40000"}});
}

void check_counts(const Setting& solver, const std::vector<long long>& counts) {
    int digits = 0;
    for (const long long count : counts) {
        const Result result = solve_shor(solver, ++digits);
        CAPTURE(solver.text);
        CHECK(result.status == "target");
        CHECK(result.evaluations == count);
    }
}

} // namespace

TEST_CASE("Konnov's counts come out exactly") {
    check_counts({"method", "conjugate"}, {141, 253, 466, 640, 860});
    check_counts({"method", "conjugate mu=inf"}, {141, 253, 466, 640, 860});
    check_counts({"step", "diminishing size=0.1 power=1 offset=1"}, {81, 320, 1645, 8243});
    check_counts({"step", "diminishing size=0.045 power=0.5"}, {116, 4510});
}

TEST_CASE("double averaging takes as long as an independent implementation") {
    check_counts({"method", "double-averaging size=0.045"}, {369, 3829, 32791});
}

TEST_CASE("CSGM, its variant and the reconstructions reach 1e-3 with both kinds of restart") {
    for (const std::string method : {"conjugate variant=csgm", "conjugate variant=csgm-l", "averaged"}) {
        CAPTURE(method);
        const Result result = solve_shor({"method", method}, 3);
        CHECK(result.status == "target");
        CHECK(result.counters.at("norm_restarts") > 0);
        CHECK(result.counters.at("distance_restarts") > 0);
    }
    CHECK(solve_shor({"method", "descent"}, 5).status == "target");
}

TEST_CASE("no iterate of conjugate is worse than mu, and none of descent worse than the one before") {
    const Result result =
        trace({{"objective", "shor"}, {"method", "conjugate beta=5 mu=90"}, {"max-iterations", "99"}});
    CHECK(result.counters.at("rejected_steps") > 0);
    for (const Record& record : result.records) {
        CHECK(record.value <= 90);
    }
    const auto records = trace({{"objective", "shor"}, {"method", "descent"}, {"max-iterations", "99"}}).records;
    CHECK(std::ranges::is_sorted(records, std::greater(), &Record::value));
}

TEST_CASE("mu is in the user's sense, and must admit the start") {
    CHECK(solve({{"objective", "shor"}, {"method", "conjugate mu=79"}}).message == containing("80 or more"));
    Callback rising = linear({1});
    rising.maximise = true;
    const auto run = [&](const char* method) {
        return solve(rising, {{"method", method}, {"start", "2"}, {"set", "box upper=3"}});
    };
    CHECK(run("conjugate mu=2.5").message == containing("2 or less"));
    CHECK(run("conjugate mu=1").value == near(3));
}

TEST_CASE("dual averaging follows its formula") {
    const auto records =
        trace(l1_distance({0}), {{"method", "dual-averaging size=2"}, {"start", "2.5"}, {"max-iterations", "3"}})
            .records;
    CHECK(records.at(1).x.at(0) == near(0.5));
    CHECK(records.at(2).x.at(0) == near(2.5 - 4 / std::sqrt(2.0)));
    CHECK(records.at(3).x.at(0) == near(2.5 - 2 / std::sqrt(3.0)));
}

TEST_CASE("Konnov's methods solve on the boundary of a ball, and evaluate only inside it") {
    for (const std::string method : konnov_methods) {
        for (const std::string projection : {"exact", "frank-wolfe"}) {
            Setup setup{{"method", method}, {"set", "ball radius=1"}, {"max-evaluations", "3000"}};
            if (method.find("averaging") == std::string::npos) {
                setup.push_back({"projection", projection});
            }
            double farthest = 0;
            const auto watched = [&](auto x, auto g) {
                farthest = std::max(farthest, std::hypot(x[0], x[1]));
                return l1_distance({3, 0.6}).function(x, g);
            };
            CAPTURE(method);
            CAPTURE(projection);
            CHECK(solve({.dimension = 2, .function = watched}, setup).value == near(2.2, 1e-2)); // at (0.8, 0.6)
            CHECK(farthest < 1 + 1e-12);
        }
    }
}

TEST_CASE("Konnov's methods claim no more than they know") {
    const auto peak = [](auto x, auto g) { return -l1_distance({0}).function(x, g); };
    const auto cliff = [](auto x, auto g) { return x[0] >= 0 ? linear({1}).function(x, g) : std::nan(""); };
    for (const std::string method : konnov_methods) {
        CAPTURE(method);
        const Setting chosen{"method", method};
        CHECK(solve(l1_distance({0}), {chosen}).status == "optimal");
        CHECK(solve({.function = peak}, {chosen}).message == containing("a saddle or a peak"));
        CHECK(solve({.function = cliff}, {chosen}).status == "stalled");
        CHECK(solve(l1_distance({0, 0}), {chosen, {"set", "box lower=1,2 upper=1,2"}}).status == "converged");
        const Result far = solve(l1_distance({0}), {chosen, {"start", "1e20"}, {"max-evaluations", "50"}});
        CHECK(far.status != "converged");
        const Result endless = solve(linear({-1, 0.5}), {chosen, {"set", "box lower=0"}});
        CHECK(endless.status == "unbounded");
        CHECK(endless.evaluations < 2000);
    }
}

TEST_CASE("Konnov's methods back off where the objective is undefined") {
    const auto barrier = [](auto x, auto g) {
        g[0] = 1 - 1 / x[0];
        return x[0] > 0 ? x[0] - std::log(x[0]) : std::nan("");
    };
    for (const std::string method : {"conjugate beta=10", "dual-averaging size=20", "double-averaging size=20",
                                     "averaged size=10", "descent length=10"}) {
        CAPTURE(method);
        const Result result =
            solve({.function = barrier}, {{"method", method}, {"start", "5"}, {"max-iterations", "999"}});
        CHECK(result.value == near(1, 1e-5));
        CHECK(result.counters.at("backoffs") > 0);
    }
}

TEST_CASE("averaged shortens its steps when an inexact projection stays put") {
    // The nearest point of the ball to the centre (1, 2, 1, 1, 2) of the only active piece.
    const Result result = solve({{"objective", "shor"},
                                 {"method", "averaged"},
                                 {"set", "ball radius=1"},
                                 {"projection", "frank-wolfe"},
                                 {"max-iterations", "3000"}});
    CHECK(result.value == near(10 * std::pow(std::sqrt(11.0) - 1, 2), 1e-4));
    CHECK(result.status == "iteration-limit");
}
