#include "study.hpp"

using namespace test;
using namespace std::string_literals;

TEST_CASE("a mistake in a study is refused with its line") {
    struct Mistake {
        const char* before; ///< line 1
        const char* after;  ///< from line 8, within the problem
        const char* message;
    };
    const std::vector<Mistake> mistakes{
        {"acuracies = 1", "", "study.toml:1: unknown key 'acuracies'; did you mean 'accuracies'?"},
        {"columns = ['eror']", "", "study.toml:1: unknown column 'eror'; did you mean 'error'?"},
        {"columns = ['success']", "", "study.toml:1: the column 'success' needs"},
        {"error = 'absolut'", "", "did you mean 'absolute'?"},
        {"seeds = 0", "", "study.toml:1: 'seeds' must be"},
        {"seeds = [1, 1]", "", "study.toml:1: 'seeds' must be"},
        {"accuracies = [nan]", "", "study.toml:1: 'accuracies' must be"},
        {"max-iterations = -1", "", "study.toml:1"},
        {"trace = 'run.csv'", "", "study.toml:1: all runs would write"},
        {"seeds = 2", "seed = 3", "study.toml:8: 'seed' conflicts with 'seeds'"},
        {"random-start = [0, 1]", "", "study.toml:7: 'start' conflicts with 'random-start'"},
        {"", "lable = 'a'", "study.toml:8: unknown key 'lable'; did you mean 'label'?"},
        {"", "n = []", "study.toml:8: 'n' is an empty list"},
        {"", "n = [1, 1]", "study.toml:6: the problem 'l1-norm n=1 n=1' of the group 'all' repeats a name"},
        {"", "optimum = 'low'", "study.toml:8: 'optimum' must be"},
        {"", "optimum = { method = 'bgfs' }", "study.toml:8"},
        {"", "solvers.fsat = false", "study.toml:8: unknown solver 'fsat'; did you mean 'fast'?"},
        {"", "solvers.fast = { step = 'constant sise=1' }", "study.toml:8"},
        {"", "solvers.fast = { method = 'bfgs' }", "(With 'fast' on 'l1-norm n=1'.)"},
        {"", "[published.'l1-norm n=2']", "did you mean 'l1-norm n=1'?"},
        {"", "[published.'l1-norm n=1']\nfast = { valeu = 1 }", "study.toml:9: unknown column of this table 'valeu'"},
        {"", "[published.'l1-norm n=1']\nfast = { value = [1, 2] }", "study.toml:9: 'value' has 2 figures"},
        {"", "[[problems]]\nobjective = 'lad data=missing.csv'", "missing.csv"},
        {"", "[[problems]]\nobjective = 'formula f=x*x'\nrandom-start = 'box'", "study.toml:10: 'formula f=x*x' sugg"},
        {"accuracies = 1", "optimum = 0\n[[problems]]\nobjective = 'formula f=x*x'", "study.toml:10: errors need"},
    };
    const TempFolder folder;
    for (const Mistake& mistake : mistakes) {
        const std::string study = mistake.before + std::string(two_walkers) + mistake.after;
        INFO(study);
        CHECK(refusal({"bench", folder.write("study.toml", study)}) == containing(mistake.message));
    }
    CHECK(refusal({"bench", folder.write("empty.toml", "")}) == containing("a study needs [[problems]]"));
}

TEST_CASE("a mistyped counter in a study gets a note") {
    CHECK(bench("columns = ['counters.bakoffs']"s + two_walkers, {"--check"}).err ==
          containing("did you mean 'counters.backoffs'?"));
}

TEST_CASE("a study's outputs are checked before it runs, and spare its inputs") {
    const TempFolder folder;
    const std::string data = folder.write("sites.csv", two_sites);
    const std::string study =
        folder.write("study.toml", "solvers.a = {}\nproblems = [{ objective = 'fermat-weber data=sites.csv' }]");
    const std::string fresh = folder.path("fresh");
    CHECK(refusal({"bench", study, "--csv", data}) == containing("is an input"));
    CHECK(refusal({"bench", study, "--output", study}) == containing("is an input"));
    CHECK(refusal({"bench", study, "--csv", fresh, "--output", fresh}) == containing("another output"));
    CHECK(refusal({"bench", study, "--csv", folder.path("none/a.csv")}) == containing("cannot write"));
    CHECK(refusal({"bench", study, "--csv", "-"}, {.folder = folder.path()}) == containing("'-' is no output"));
    CHECK(refusal({"bench", study, "--threads", "0"}) == containing("--threads must be"));
    CHECK(folder.read("sites.csv") == two_sites);
    CHECK_FALSE(folder.has("fresh"));
}
