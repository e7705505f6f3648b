#include "program.hpp"

#include <filesystem>

using namespace test;

namespace {

struct ProblemFolder : TempFolder {
    ProblemFolder() { write("study/sites.csv", two_sites); }

    /// A problem on the two sites, whose further lines start at line 2.
    [[nodiscard]] std::string problem(const std::string& lines) const {
        return write("study/p.toml", "objective = 'fermat-weber data=sites.csv'\n" + lines);
    }
};

} // namespace

TEST_CASE("a problem file says the same as the command line, in either form") {
    const ProblemFolder folder;
    const Answer typed =
        ask({"solve", "fermat-weber", "data=" + folder.path("study/sites.csv"), "--start", "-1,0.1", "--max-iterations",
             "5", "--step", "constant", "size=0.3", "--set", "box", "lower=-inf", "upper=inf,1.25"});
    const std::string settings = "start = [-1, 0.1]\nmax-iterations = 5\n";
    for (const char* components :
         {"step = 'constant size=0.3'\nset = 'box lower=-inf upper=inf,1.25'",
          "step = {name = 'constant', size = 0.3}\n[set]\nname = 'box'\nlower = -inf\nupper = [inf, 1.25]"}) {
        const Answer filed = ask({"solve", folder.problem(settings + components)});
        CHECK(filed.numbers("x") == typed.numbers("x"));
        CHECK(filed.number("iterations") == 5);
    }
}

TEST_CASE("options override a problem file, and their paths start at the current folder") {
    const ProblemFolder folder;
    folder.write("other.csv", "u,v\n0,1\n0,3\n");
    const std::string file =
        folder.problem("start = 9\nmax-iterations = 7\nsolution = 'a.csv'\nset = 'ball radius=-1'");
    const Answer answer = ask({"solve", file, "data=other.csv", "--start", "0", "--max-iterations", "0", "--set",
                               "free", "--solution", "b.csv"},
                              {.folder = folder.path()});
    CHECK(answer.number("value") == 4);
    CHECK(folder.has("b.csv"));
    CHECK_FALSE(folder.has("study/a.csv"));
}

TEST_CASE("a problem file's outputs lie beside it, and eval writes none") {
    const ProblemFolder folder;
    const std::string file = folder.problem("start = 0\nsolution = 'x.csv'\n[[observer]]\nname='trace'\nfile='t.csv'");
    CHECK(ask({"eval", file}).number("value") == near(15));
    CHECK_FALSE(folder.has("study/x.csv"));
    CHECK(ask({"solve", file}).exit_code == 0);
    CHECK(folder.has("study/x.csv"));
    CHECK(folder.has("study/t.csv"));
}

TEST_CASE("a problem file can name a plugin folder") {
    const TempFolder folder;
    const std::filesystem::path library = plugin("misbehaving");
    folder.write("mine/" + library.filename().string(), read_file(library.string()));
    const std::string file = folder.write("p.toml", "plugin-path = ['mine']\nobjective = 'misbehaving fault=print'");
    CHECK(ask({"eval", file}).number("value") == 10);
}

TEST_CASE("a problem file may be UTF-16, or have a byte-order mark") {
    const ProblemFolder folder;
    const std::string text = "objective = 'fermat-weber data=sites.csv'\r\nstart = 0\r\n";
    std::string wide = "\xFF\xFE";
    for (const char letter : text) {
        wide += {letter, '\0'};
    }
    for (const std::string& content : {wide, "\xEF\xBB\xBF" + text}) {
        CHECK(ask({"eval", folder.write("study/P.TOML", content)}).number("value") == near(15));
    }
}

TEST_CASE("a mistake in a problem file is refused with its line") {
    const ProblemFolder folder;
    const auto message = [&](const std::string& lines) { return refusal({"solve", folder.problem(lines)}); };
    CHECK(message("max_iterations = 3") == containing("p.toml:2: unknown key 'max_iterations'; did you mean 'max-it"));
    CHECK(message("[set]\nname = 'ball'\nradus = 2") == containing("p.toml:4"));
    CHECK(message("[set]\nname = 'ball'\nradius = -2") == containing("p.toml:4"));
    CHECK(message("[set]\nradius = 2") == containing("p.toml:2: 'set' must be"));
    CHECK(message("\nstart = [1, 2, 3]") == containing("p.toml:3"));
    CHECK(message("start = [[1, 2], [3]]") == containing("p.toml:2: row 2"));
    CHECK(message("seed = 2020-01-01") == containing("p.toml:2: 'seed' must be"));
    CHECK(message("trace = true") == containing("p.toml:2: 'trace' must be"));
    CHECK(message("step = constant") == containing("p.toml:2:8: not valid TOML"));
    CHECK(refusal({"solve", folder.write("empty.toml", "# nothing\n")}) == containing("no objective"));
    CHECK(refusal({"solve", folder.path("absent.toml")}) == containing("absent.toml"));
}

TEST_CASE("a problem file is refused as an output") {
    const ProblemFolder folder;
    const std::string file = folder.problem("");
    CHECK(refusal({"solve", file, "--solution", file}) == containing("p.toml"));
    CHECK(read_file(file).starts_with("objective"));
}
