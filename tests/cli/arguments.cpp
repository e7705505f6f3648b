#include "program.hpp"

using namespace test;

TEST_CASE("a mistyped word is refused with the nearest valid one") {
    CHECK(refusal({"slove"}) == containing("did you mean 'solve'"));
    CHECK(refusal({"list", "setp"}) == containing("unknown kind 'setp'"));
    CHECK(refusal({"describe", "step", "constnat"}) == containing("did you mean 'constant'"));
    CHECK(refusal({"solve", "fermat-webber"}) == containing("fermat-weber"));
    CHECK(refusal(on_capitals("solve", {"--metod", "auto"})) == containing("did you mean '--method'"));
    CHECK(refusal(on_capitals("solve", {"--max-iter", "3"})) == containing("did you mean '--max-iterations'"));
    CHECK(refusal(on_capitals("solve", {"-json"})) == containing("did you mean '--json'"));
    CHECK(refusal(on_capitals("solve", {"--set", "ball", "radus=2"})) == containing("radius"));
    CHECK(refusal(on_capitals("eval", {"--step", "constant"})) == containing("eval: unknown option '--step'"));
}

TEST_CASE("a wrong value is refused with its place") {
    CHECK(refusal(on_capitals("solve", {"--set", "ball", "radius=-1"})) == containing("--set"));
    CHECK(refusal(on_capitals("solve", {"--max-iterations", "many"})) == containing("--max-iterations"));
    CHECK(refusal(on_capitals("solve", {"--start", "1,2,3"})) == containing("--start"));
    CHECK(refusal(on_capitals("eval", {"--at", "1,2,3"})).starts_with("--at: 3 numbers"));
    CHECK(refusal(on_capitals("solve", {"--max-iterations", "many"})).starts_with("--max-iterations: 'many'"));
    CHECK(refusal({"solve", "fermat-weber", "data=absent.csv"}) == containing("absent.csv"));
}

TEST_CASE("a malformed command line is refused") {
    CHECK(refusal({"solve"}) == containing("OBJECTIVE"));
    CHECK(refusal({"list", "step", "set"}) == containing("unexpected 'set'"));
    CHECK(refusal(on_capitals("solve", {"--start"})) == containing("--start needs a value"));
    CHECK(refusal(on_capitals("solve", {"--set", "ball", "radius", "2"})) == containing("found 'radius'"));
    CHECK(refusal(on_capitals("solve", {"--set", "ball", "--set", "box"})) == containing("twice"));
}

TEST_CASE("without --json a refusal goes to standard error alone") {
    const Output output = subgrad({"slove"});
    CHECK(output.exit_code == 2);
    CHECK(output.out.empty());
    CHECK(output.err == containing("slove"));
}

TEST_CASE("bytes that are not UTF-8 still give JSON") {
    const Answer answer = ask({"caf\xE9"});
    CHECK(answer.exit_code == 2);
    CHECK(answer.text("message") == containing("caf\xEF\xBF\xBD"));
}

TEST_CASE("a component is one quoted word or several, and numbers may be negative") {
    for (const Words& set : {Words{"--set", "box", "lower=-1", "upper=-1,2"}, Words{"--set", "box lower=-1 upper=-1,2"},
                             Words{"--set=box lower=-1", "upper=-1,2"}}) {
        const Answer answer =
            ask(on_capitals("solve", set + Words{"--start", "-9,9", "--target", "-5", "--max-iterations=0"}));
        CHECK(answer.numbers("x") == std::vector<double>{-1, 2});
    }
}

TEST_CASE("the shell's quoting of a value is final") {
    const TempFolder folder;
    const std::string file = folder.write("it's \"a\" b=c é.csv", two_sites);
    CHECK(ask({"eval", "fermat-weber", "data=" + file, "--at", "0"}).number("value") == near(15));
}

TEST_CASE("every command has help with examples") {
    const Output overview = subgrad({"--help"});
    const Json commands = ask({"--help"}).json.at("commands");
    CHECK(commands.size() >= 5);
    for (const Json& command : commands) {
        const std::string name = command.at("name");
        CHECK(overview.out == containing("subgrad " + name));
        const Output help = subgrad({name, "-h"});
        CHECK(help.exit_code == 0);
        CHECK(help.out == containing("Examples:"));
        CHECK(help.out == containing("subgrad " + name));
    }
}
