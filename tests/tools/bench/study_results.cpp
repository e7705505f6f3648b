#include "study.hpp"

#include <csignal>
#include <filesystem>
#include <thread>

using namespace test;
using namespace std::string_literals;

TEST_CASE("a study measures errors and the effort to each accuracy") {
    const std::string study = "max-iterations = 4\noptimum = 1\naccuracies = [3, 1]\n"s + two_walkers;
    const Answer relative = bench(study);
    CHECK(relative.exit_code == 0);
    CHECK(relative.err.empty());
    CHECK(of_runs(relative, "solver") == Json::parse(R"(["slow", "fast"])"));
    CHECK(of_runs(relative, "error") == Json::parse("[2.5, 0.5]"));
    CHECK(of_runs(relative, "best_iteration") == Json::parse("[4, 4]"));
    CHECK(of_runs(relative, "evaluations_to") == Json::parse("[[4, null], [3, 5]]"));
    CHECK(of_runs(relative, "iterations_to") == Json::parse("[[3, null], [2, 4]]"));
    CHECK(of_runs(relative, "rank") == Json::parse("[2, 1]"));
    CHECK(relative.json["runs"][1]["curve"]["error"] == Json::parse("[4.5, 3.5, 2.5, 1.5, 0.5]"));
    CHECK(of_runs(bench("error = 'absolute'\n" + study), "error") == Json::parse("[5, 1]"));
}

TEST_CASE("a study's later keys win, and groups count successes") {
    const Answer answer = bench(R"(
        max-iterations = 2
        start = 10
        optimum = 0
        accuracies = 8
        [solvers]
        a = { step = "constant size=1" }
        b = { step = "constant size=1", max-iterations = 1 }
        [[problems]]
        objective = "l1-norm"
        n = [1, 2]
        [[problems]]
        objective = "l1-norm n=3"
        group = "large"
        max-iterations = 3
        solvers = { a = { step = "constant size=3" }, b = false })");
    CHECK(of_runs(answer, "value") == Json::parse("[8, 9, 16, 18, 3]"));
    CHECK(answer.json["runs"][2]["problem"] == "l1-norm n=2");
    CHECK(answer.json["groups"][0]["figures"]["success 8"] == Json::parse(R"({"reached": 1, "of": 2})"));
    CHECK(answer.json["groups"][2]["group"] == "large");
}

TEST_CASE("a study's seeds reach objectives and starts, whatever the threads") {
    const std::string study = R"(
        seeds = [4, 9, 2]
        max-iterations = 0
        [solvers]
        a = {}
        b = { step = "constant" }
        [[problems]]
        objective = ["max-affine n=2 m=9", "max-affine n=2 m=9 seed=9"]
        [[problems]]
        objective = "l1-norm n=1"
        random-start = [3, 4])";
    const Answer answer = bench(study, {"--threads", "3"});
    const std::vector<double> values = of_runs(answer, "value");
    REQUIRE(values.size() == 18);
    CHECK(Json(values) == of_runs(bench(study, {"--threads", "1"}), "value"));
    CHECK(values[1] == ask({"eval", "max-affine", "n=2", "m=9", "seed=9"}).number("value"));
    CHECK(values[0] != values[1]);
    CHECK(values[6] == values[1]);
    std::vector<double> starts(values.begin() + 12, values.begin() + 15);
    CHECK(starts == std::vector<double>(values.begin() + 15, values.end()));
    std::sort(starts.begin(), starts.end());
    CHECK((3 <= starts[0] && starts[0] < starts[1] && starts[2] < 4));
    CHECK(answer.json["table"][4]["figures"]["value"] == starts[1]);
}

TEST_CASE("a study's optimum is the objective's own, or a reference solver's without the study's limits") {
    const Answer answer = bench(R"(
        max-iterations = 0
        solvers.idle = {}
        [[problems]]
        objective = "shor"
        [[problems]]
        objective = ["formula f=abs(x-3)+2", "formula f=x"]
        optimum = { method = "auto" })");
    CHECK(answer.json["runs"][0]["optimum"].get<double>() == near(22.60016, 1e-6));
    CHECK(answer.json["runs"][1]["error"].get<double>() == near(1, 1e-6));
    CHECK(answer.json["runs"][2]["error"].is_null());
    CHECK(answer.err == containing("'formula f=x' has no optimum"));
}

TEST_CASE("a long run keeps a short curve with both of its ends") {
    const Answer answer = bench(R"(
        solvers.a = { step = "constant size=1", max-iterations = 20000 }
        problems = [{ objective = "l1-norm n=1", start = 30000, set = "box lower=0 upper=30000" }])");
    const Json& curve = answer.json["runs"][0]["curve"];
    CHECK(curve["value"].size() <= 256);
    CHECK(curve["value"].size() > 100);
    CHECK(curve["value"].front() == 30000);
    CHECK(curve["value"].back() == answer.json["runs"][0]["value"]);
}

TEST_CASE("a study prints published figures beside its own, and writes CSV and JSON") {
    const TempFolder folder;
    const std::string study = folder.write(
        "study.toml", "max-iterations = 2\ncolumns = ['value', 'x', 'counters.backoffs']\n"s + two_walkers +
                          "[published.'l1-norm n=1']\nfast = { value = 5.5, counters.backoffs = 'few' }");
    const Output output = subgrad({"bench", study, "--csv", folder.path("a.csv"), "--output", folder.path("a.json")});
    CHECK(output.out == containing("fast    6 [5.5]  6  0 [few]\n"));
    CHECK(folder.read("a.csv") == containing("problem,group,solver,seed,status,value,x,counters.backoffs,message\n"
                                             "l1-norm n=1,all,slow,,iteration-limit,8,[8.0],0,"));
    CHECK(Json::parse(folder.read("a.json"))["table"][1]["published"]["value"] == 5.5);
}

TEST_CASE("a plugin that crashes or hangs costs a study one run") {
    const Answer answer = bench(R"(
        hang-limit = 1
        solvers.a = { step = "constant size=1", max-iterations = 5 }
        [[problems]]
        objective = ["misbehaving fault=freeze", "misbehaving fault=segfault", "misbehaving fault=vanish",
                     "misbehaving fault=print"])",
                                {"--plugin-path", plugin("misbehaving")});
    CHECK(answer.exit_code == 0);
    CHECK(of_runs(answer, "status") == Json::parse(R"(["failed", "failed", "failed", "iteration-limit"])"));
    CHECK(of_runs(answer, "value") == Json::parse("[9, 9, null, 5]"));
    const std::vector<std::string> messages = of_runs(answer, "message");
    CHECK(messages[0] == containing("hang-limit"));
    CHECK(messages[1] == containing("segmentation fault"));
    CHECK(messages[2] == containing("exit code 7"));
}

TEST_CASE("Ctrl-C in a study prints the runs that have ended") {
    const TempFolder folder;
    // The second run's trace grows only after the rehearsal and the first run.
    const std::string study = folder.write("study.toml", R"(
        problems = [{ objective = "l1-norm n=1", start = 0.3, step = "constant size=1" }]
        solvers.short = { max-iterations = 1 }
        solvers.long = { time-limit = 20, observer = "trace file=long.csv" })");
    Process process({program(), "bench", study, "--json", "--threads", "1"});
    const auto has_iterated = [&] {
        return folder.has("long.csv") && std::filesystem::file_size(folder.path("long.csv")) > 500;
    };
    for (int wait = 0; wait < 3000 && !has_iterated(); ++wait) {
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    process.signal(SIGINT);
    const Output output = process.wait();
    const Answer answer{output, Json::parse(output.out)};
    CHECK(answer.exit_code == 130);
    CHECK(answer.text("status") == "interrupted");
    CHECK(of_runs(answer, "solver") == Json::parse(R"(["short"])"));
}

TEST_CASE("every shipped study passes its check") {
    int count = 0;
    for (const auto& entry : std::filesystem::directory_iterator(source_path("problems/studies"))) {
        if (entry.path().extension() == ".toml") {
            const Answer answer = ask({"bench", entry.path().string(), "--check"});
            INFO(answer.text("message"));
            CHECK(answer.text("status") == "checked");
            CHECK(answer.err.empty());
            ++count;
        }
    }
    CHECK(count >= 2);
}

TEST_CASE("the Fermat-Weber study gives the points of Ferreira's Table 4") {
    const Answer answer = ask({"bench", source_path("problems/studies/ferreira-fermat-weber.toml")});
    REQUIRE(answer.json["table"].size() == 5);
    for (const Json& row : answer.json["table"]) {
        const std::vector<double> ours = row["figures"]["last-x"];
        const std::vector<double> published = row["published"]["last-x"];
        CHECK(max_difference(ours, published) < 1e-8);
    }
}
