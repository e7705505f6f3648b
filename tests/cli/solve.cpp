#include "program.hpp"

using namespace test;

namespace {

constexpr double capitals_optimum = 312.92329573958;

} // namespace

TEST_CASE("the capitals are solved with defaults, with a step rule and from the example file") {
    for (const Words& arguments : {on_capitals("solve"), on_capitals("solve", {"--step", "nonmonotone", "zeta=2"}),
                                   Words{"solve", source_path("problems/examples/capitals.toml")}}) {
        const Answer answer = ask(arguments);
        CHECK(answer.exit_code == 0);
        CHECK(answer.number("value") == near(capitals_optimum, 1e-9));
        CHECK(answer.err == containing("city"));
    }
}

TEST_CASE("stackloss is fitted with defaults") {
    const Answer answer =
        ask({"solve", "lad", "data=" + shared_data("regression/stackloss.csv"), "response=STACKLOSS"});
    CHECK(answer.number("value") == near(42.0811594203, 1e-6));
}

TEST_CASE("a result has every field, and null for what is not known") {
    const Answer answer = ask(on_capitals("solve", {"--step", "constant", "--max-iterations", "0", "--start", "-1,2"}));
    CHECK(answer.text("status") == "iteration-limit");
    CHECK(answer.numbers("x") == std::vector<double>{-1, 2});
    CHECK(answer.json.at("names") == Json{"longitude", "latitude"});
    CHECK(answer.text("sense") == "min");
    CHECK(answer.json.at("bound").is_null());
    CHECK(answer.json.at("gap").is_null());
    CHECK(answer.number("iterations") == 0);
    CHECK(answer.number("evaluations") == 1);
    CHECK(answer.number("seconds") >= 0);
    CHECK(answer.text("method") == "subgradient");
    CHECK(answer.json.at("counters").is_object());
    CHECK(subgrad({"--version"}).out == "subgrad " + answer.text("version") + "\n");
}

TEST_CASE("the summary gives status, value, named variables and effort") {
    const Output output = subgrad(on_capitals("solve", {"--step", "constant", "--max-iterations", "1", "--quiet"}));
    for (const char* part : {"Iteration limit", "Value: ", "longitude", "latitude", "1 iteration,"}) {
        CHECK(output.out == containing(part));
    }
    CHECK(output.err.empty());
}

TEST_CASE("the summary of many variables is abridged, and says how to get them all") {
    const TempFolder folder;
    std::vector<double> site(50, 0.0);
    site[41] = 7;
    const std::string data = folder.write("wide.csv", commas(site) + "\n" + commas(site) + "\n");
    const Output output = subgrad({"solve", "fermat-weber", "data=" + data, "--start", commas(site)});
    CHECK(output.out == containing("42   7\n"));
    CHECK(output.out == containing("49 of 50 variables are not shown (49 of them zero); --solution"));
}

TEST_CASE("eval gives the value and a subgradient") {
    const TempFolder folder;
    const Answer answer = ask({"eval", "fermat-weber", "data=" + folder.write("s.csv", two_sites), "--at", "0"});
    CHECK(answer.number("value") == near(15));
    CHECK(max_difference(answer.numbers("subgradient"), {0, -1.6}) < 1e-15);
}

TEST_CASE("the printed point and the solution file both give the printed value exactly") {
    const TempFolder folder;
    const Answer answer = ask(on_capitals(
        "solve", {"--max-iterations", "3", "--solution", folder.path("x.csv"), "--trace", folder.path("t.csv")}));
    for (const std::string& point : {commas(answer.numbers("x")), folder.path("x.csv")}) {
        CHECK(ask(on_capitals("eval", {"--at", point})).number("value") == answer.number("value"));
    }
    CHECK(folder.read("t.csv").starts_with("iteration,evaluations,seconds,value,best,step,subgradient_norm"));
}

TEST_CASE("both projections reach the optimum in a set that excludes the free one") {
    const TempFolder folder;
    const Words problem{"solve",  "fermat-weber", "data=" + folder.write("s.csv", "x,y\n3,4\n6,8\n"),
                        "--step", "diminishing",  "--max-iterations",
                        "2000"};
    for (const char* projection : {"exact", "frank-wolfe"}) {
        const Words chosen = problem + Words{"--projection", projection, "--set"};
        CHECK(ask(chosen + Words{"ball", "center=0", "radius=1"}).number("value") == near(13, 1e-4));
        CHECK(ask(chosen + Words{"box", "lower=-1", "upper=1.5,2"}).number("value") == near(10, 1e-4));
    }
}

TEST_CASE("output that cannot be written is an error") {
    for (const char* script : {R"("$0" --version > /dev/full)", R"("$0" --version --json >&-)"}) {
        const Output output = run({"sh", "-c", script, program()});
        CHECK(output.exit_code == 1);
        CHECK(output.err == containing("cannot write to standard output"));
    }
}

TEST_CASE("a closed pipe is an error") {
    const TempFolder folder;
    const char* script = R"(mkfifo pipe && exec 3<>pipe 4>pipe 3<&- && "$0" --version >&4)";
    const Output output = run({"sh", "-c", script, program()}, {.folder = folder.path()});
    CHECK(output.exit_code == 1);
    CHECK(output.err == containing("cannot write to standard output"));
}
