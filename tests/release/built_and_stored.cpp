// What users built and stored with release 1.0 keeps working.
#include "support/answer.hpp"

#include <cmath>
#include <map>

using namespace test;

namespace {

std::string stored(const std::string& name) {
    return source_path("tests/release/1.0/stored/" + name);
}

Result solve_with_every_kind(const std::string& library, const std::string& method) {
    const TempFolder folder;
    return solve({{"plugin-path", plugin(library)},
                  {"objective", "released data=" + in_quotes(folder.write("centre", "tally ||| ||\n"))},
                  {"set", "released top=9,1"},
                  {"method", method},
                  {"projection", "released"},
                  {"observer", "released"}});
}

void check_five_steps(const Result& result) {
    // Five steps of one half from the origin, with the second variable held at 1.
    CHECK(result.status == "stalled");
    CHECK(result.x == std::vector<double>{2.5, 1});
    CHECK(result.names == Words{"east", "north"});
    CHECK(result.value == 3);
    CHECK(result.bound == 0);
}

} // namespace

TEST_CASE("a plugin of every kind in C runs as it was built for 1.0, and when it is built again") {
    for (const std::string library : {"plugin-1.0", "plugin-1.0-rebuilt"}) {
        CAPTURE(library);
        const Result result = solve_with_every_kind(library, "released");
        check_five_steps(result);
        CHECK(result.counters == std::map<std::string, double>{{"projections", 6}, {"last_record", 6}});
    }
}

TEST_CASE("a plugin of every kind in C++ runs as it was built for 1.0, and when it is built again") {
    for (const std::string library : {"plugin-1.0-cpp", "plugin-1.0-cpp-rebuilt"}) {
        for (const std::string method : {"released", "released-wrapper"}) {
            INFO(library, " with ", method);
            const Result result = solve_with_every_kind(library, method);
            check_five_steps(result);
            CHECK(result.counters == std::map<std::string, double>{{"projections", 5}, {"last_record", 6}});
            CHECK(result.notes == containing("It ended with stalled,3"));
        }
    }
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

TEST_CASE("every parameter of 1.0 keeps its type and its default") {
    std::map<Words, Json> present;
    const Answer listed = ask({"list"});
    for (const Json& component : listed.json.at("components")) {
        for (const Json& parameter : component.at("parameters")) {
            present[{component.at("kind"), component.at("name"), parameter.at("name")}] = parameter;
        }
    }
    std::istringstream lines(read_file(source_path("tests/release/1.0/defaults.tsv")));
    int parameters = 0;
    for (std::string kind, name, parameter, type, fallback;
         lines >> kind >> name >> parameter >> type >> std::ws && std::getline(lines, fallback);) {
        // The test above has shown that only the parameters of a plugin that was not built can be missing.
        const auto found = present.find({kind, name, parameter});
        if (found == present.end()) {
            continue;
        }
        const Json& now = found->second;
        INFO(kind, " ", name, " ", parameter);
        CHECK(now.at("type") == type);
        if (fallback != "required") {
            CHECK(now.at("required") == false);
            CHECK(now.at("default") == (fallback == "optional" ? Json() : Json(fallback.substr(1))));
        }
        ++parameters;
    }
    CHECK(parameters > 150);
}
