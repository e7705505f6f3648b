// What users built and stored with release 1.0 keeps working.
#include "support/test.hpp"

#include <cmath>

using namespace test;

namespace {

std::string stored(const std::string& name) {
    return source_path("tests/release/1.0/stored/" + name);
}

} // namespace

TEST_CASE("a plugin of every kind that was built for 1.0 runs") {
    const TempFolder folder;
    const Result result = solve({{"plugin-path", plugin("plugin-1.0")},
                                 {"objective", "released data=" + in_quotes(folder.write("centre", "tally ||| ||\n"))},
                                 {"set", "released top=9,1"},
                                 {"method", "released"},
                                 {"projection", "released"},
                                 {"observer", "released"}});
    // Five steps of one half from the origin, with the second variable held at 1.
    CHECK(result.status == "stalled");
    CHECK(result.x == std::vector<double>{2.5, 1});
    CHECK(result.names == Words{"east", "north"});
    CHECK(result.value == 3);
    CHECK(result.bound == 0);
    CHECK(result.counters == std::map<std::string, double>{{"projections", 6}, {"last_record", 6}});
}

TEST_CASE("a method that was built for 1.0 is never given constraint functions") {
    const Result result = solve({{"plugin-path", plugin("plugin-1.0")},
                                 {"objective", "formula f=x+y"},
                                 {"constraint", "formula where=x*y>=1"},
                                 {"method", "released"}});
    CHECK(result.status == "error");
    CHECK(result.message == containing("does not handle constraint functions"));
}

TEST_CASE("a program that was built for 1.0 runs") {
    CHECK(run_ok({build_path("tests/bin/program-1.0")}).out == "optimal x1=2 value=3 watched=3\n");
}

TEST_CASE("a problem file from 1.0 is solved, and the result has every field of 1.0") {
    const std::string out = run_ok({program(), "solve", stored("problem.toml"), "--json"}).out;
    CHECK(out == containing("\"target\""));
    for (const std::string field : {"status", "message", "x", "names", "value", "sense", "bound", "gap", "iterations",
                                    "evaluations", "seconds", "method", "counters", "lmo_calls", "notes", "version"}) {
        CHECK(out == containing('"' + field + "\":"));
    }
}

TEST_CASE("a solution file from 1.0 is a start") {
    const Result result = evaluate(
        {{"objective", "fermat-weber data=" + in_quotes(stored("sites.csv"))}, {"start", stored("solution.csv")}});
    CHECK(result.x == std::vector<double>{5, 2});
    CHECK(result.value == near(2 * std::sqrt(29.0) + 2 * std::sqrt(5.0)));
}

TEST_CASE("a study from 1.0 runs") {
    const std::string out = run_ok({program(), "bench", stored("study.toml")}).out;
    CHECK(out == containing("81 [81]"));
    CHECK(out == containing("8 runs ended."));
}

TEST_CASE("every component and parameter of 1.0 is still there") {
    std::istringstream lines(read_file(source_path("tests/release/1.0/components.txt")));
    int components = 0;
    for (std::string line; std::getline(lines, line); ++components) {
        std::istringstream words(line);
        std::string kind;
        std::string name;
        words >> kind >> name;
        const Output described = subgrad({"describe", kind, name, "--json"});
        if (described.out.find("was not built") != std::string::npos) {
            continue;
        }
        INFO(line);
        CHECK(described.exit_code == 0);
        for (std::string parameter; words >> parameter;) {
            CHECK(described.out == containing('"' + parameter + '"'));
        }
    }
    CHECK(components > 100);
}
