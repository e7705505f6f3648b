#include "support/test.hpp"

using namespace test;

namespace {

/// What bash would offer at the end of the line, between spaces.
std::string offered(const std::string& arguments) {
    const char* script = R"(source "$0"; compopt() { :; }; COMP_LINE=$2 COMP_POINT=${#2}; _subgrad "$1"
                            printf %s "${COMPREPLY[*]}")";
    return run_ok({"bash", "-c", script, source_path("tools/manual/subgrad.bash"), program(), "subgrad " + arguments})
        .out;
}

} // namespace

TEST_CASE("bash completes commands, options and kinds") {
    CHECK(offered("so") == "solve");
    CHECK(offered("help be") == "bench");
    CHECK(offered("solve shor --max") == "--max-evaluations --max-iterations");
    CHECK(offered("list ob") == "objective observer");
    CHECK(offered("new step halving --language ") == "c cpp python");
}

TEST_CASE("bash completes components, their parameters and their choices") {
    CHECK(offered("solve fermat") == "fermat-weber");
    CHECK(offered("describe step non") == "nonmonotone");
    CHECK(offered("solve shor --step nonm") == "nonmonotone");
    CHECK(offered("solve shor --step=nonm") == "nonmonotone");
    CHECK(offered("solve shor --set ball ") == "center= radius=");
    CHECK(offered("solve shor --set ball center=1 r") == "radius=");
    CHECK(offered("solve lad data='my plant.csv' --set ball --quiet res") == "response=");
    CHECK(offered("solve lad missing=") == "drop error");
}

TEST_CASE("bash completes the plugins of a path that is on the line") {
    const std::string path = "solve --plugin-path " + in_quotes(plugin("misbehaving"));
    CHECK(offered("solve misb").empty());
    CHECK(offered(path + " misb") == "misbehaving");
    CHECK(offered(path + " misbehaving fault=se") == "segfault");
}

TEST_CASE("files and mistakes are left to bash") {
    for (const char* line : {"solve lad data=", "solve shor --solution ", "bench ", "sovle ", "solve --no-such x"}) {
        CHECK(offered(line).empty());
    }
}

TEST_CASE("the man page has the commands, options and components, and groff finds no fault") {
    need_program("groff");
    const Output page =
        run_ok({"groff", "-k", "-man", "-ww", "-Tutf8", "-P-cbou"}, {.input = subgrad({"help", "--man"}).out});
    CHECK(page.err.empty());
    for (const char* part :
         {"subgrad bench STUDY.toml", "--max-iterations N", "--json", "fermat-weber", "EXIT STATUS"}) {
        CHECK(page.out == containing(part));
    }
}
