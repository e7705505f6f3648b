#include "support/test.hpp"

#include <csignal>
#include <fstream>
#include <thread>

using namespace test;

namespace {

/// Two good answers, which make 3 the best value, and then whatever `then` does.
Result after_two_answers(const std::string& then, const std::string& parameters = "") {
    const TempFolder folder;
    folder.write("oracle.sh", "read x; echo 4 1; read x; echo 3 1; read x; " + then);
    return solve(
        {{"objective", "process n=1 command='sh oracle.sh' directory=" + in_quotes(folder.path()) + parameters},
         {"step", "constant size=1"},
         {"max-iterations", "5"}});
}

template <class Condition> bool comes_true(Condition&& condition) {
    for (int tries = 0; tries < 3000 && !condition(); ++tries) {
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return condition();
}

bool is_running(int id) {
    std::string status;
    std::getline(std::ifstream("/proc/" + std::to_string(id) + "/stat"), status);
    return !status.empty() && status.find(") Z ") == std::string::npos;
}

} // namespace

TEST_CASE("the example program is solved from any folder, with and without its subgradients") {
    need_program("python3");
    for (const char* subgradients : {"subgradients=true", "subgradients=false"}) {
        const Output output =
            subgrad({"solve", source_path("problems/examples/process.toml"), subgradients, "--target", "5.00001"},
                    {.folder = "/"});
        CHECK(output.exit_code == 0);
        CHECK(output.out == containing("Target reached"));
    }
}

TEST_CASE("a program that dies, hangs or prints nonsense fails clearly, and the best point is kept") {
    const std::map<std::string, std::string> messages = {
        {"exit 7", "exited with code 7 before it answered"},
        {"sleep 100 & exit 7", "exited with code 7 before it answered"},
        {"kill -s KILL $$", "before it answered"},
        {"echo Traceback; sleep 100", "'Traceback' is not a number"},
        {"echo 1,5 2", "'1,5' is not a number"},
        {"echo 2 1 1", "which has 3 numbers"},
        {"echo 2", "subgradients=false"},
        {"printf '2 1\\n1 1\\n'; sleep 100", "printed '1 1' unasked"},
        {"tr -d '\\n' </dev/zero", "far more than one answer"}};
    for (const auto& entry : messages) {
        const Result result = after_two_answers(entry.first);
        INFO(entry.first);
        CHECK(result.status == "failed");
        CHECK(result.message == containing(entry.second));
        CHECK(result.value == 3);
    }
    CHECK(after_two_answers("sleep 100", " timeout=2").message == containing("no answer within 2 s"));
    CHECK(solve({{"objective", "process n=1 command=no-such-program"}}).message == containing("exited with code 127"));
}

TEST_CASE("a program can decline a point") {
    const Result result = after_two_answers("echo undefined; while read x; do echo 2 1; done");
    CHECK(result.status == "iteration-limit");
    CHECK(result.value == 2);
}

TEST_CASE("a long line passes whole in both directions") {
    const Result result = evaluate("process n=50000 command='while read x; do echo 7 $x; done'", {0.1});
    CHECK(result.value == 7);
    CHECK(result.subgradient == std::vector<double>(50000, 0.1));
}

TEST_CASE("nothing that the program started is left running, however the solver ends") {
    for (const int signal : {SIGINT, SIGKILL}) {
        const TempFolder folder;
        Process solver({program(), "solve", "process", "n=1", "command=sleep 100 & echo $! >new; mv new id; wait"},
                       {.folder = folder.path()});
        REQUIRE(comes_true([&] { return folder.has("id"); }));
        const int sleeper = std::stoi(folder.read("id"));
        CHECK(is_running(sleeper));
        solver.signal(signal);
        CHECK(solver.wait().exit_code == 128 + signal);
        CHECK(comes_true([&] { return !is_running(sleeper); }));
    }
}
