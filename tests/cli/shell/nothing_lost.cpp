#include "support/test.hpp"

#include <csignal>
#include <filesystem>
#include <thread>

using namespace test;

namespace {

/// A script of bash, in which $0 is the program and $1 the folder of examples.
Output run_in(const TempFolder& folder, const std::string& script) {
    return run({"bash", "-c", script, program(), source_path("problems/examples")}, {.folder = folder.path()});
}

} // namespace

TEST_CASE("the point before an endless evaluation is saved within 5 seconds, and a run carries on after a kill") {
    const TempFolder folder;
    const std::string file = folder.write("x.csv", "earlier");
    std::filesystem::create_hard_link(file, folder.path("as-a-reader-holds-it"));
    Process solver({program(), "solve", "misbehaving", "fault=freeze", "--plugin-path", plugin("misbehaving"), "--step",
                    "constant", "size=1", "--solution", file});
    const auto wait_until = [&](const auto& is_wanted, int tenths) {
        for (; tenths > 0 && !is_wanted(read_file(file)); --tenths) {
            std::this_thread::sleep_for(std::chrono::milliseconds(100));
        }
    };
    wait_until([](const std::string& text) { return text != "earlier"; }, 600);
    wait_until([](const std::string& text) { return text != "name,value\nx1,10\n"; }, 50);
    solver.signal(SIGKILL);
    CHECK(solver.wait().exit_code == 128 + SIGKILL);
    CHECK(read_file(file) == "name,value\nx1,9\n");
    CHECK(folder.read("as-a-reader-holds-it") == "earlier");

    run_ok({program(), "solve", "l1-norm", "n=1", "--start", file, "--solution", folder.path("next.csv"), "--step",
            "constant", "size=1", "--max-iterations", "2"});
    CHECK(folder.read("next.csv") == "name,value\nx1,7\n");
}

TEST_CASE("a full disk or a closed pipe is named for each output, and the result is still printed") {
    const TempFolder folder;
    const std::string solve = R"("$0" solve set-cover data="$1/stations.txt" --json )";
    const std::string bench = R"("$0" bench study.toml --json )";
    folder.write("study.toml", "[solvers]\ndefault = {}\n[[problems]]\nobjective = 'l1-norm n=1'\n");
    for (const std::string& command : {solve + "--solution", solve + "--primal", solve + "--report", solve + "--trace",
                                       bench + "--csv", bench + "--output", bench + "--report"}) {
        for (const auto& [file, cause] : {std::pair("/dev/full", "No space left"), {"/dev/fd/4", "Broken pipe"}}) {
            const std::string script = "exec 4> >(true); wait $!; " + command + " " + file;
            INFO(script);
            const Output output = run_in(folder, script);
            CHECK(output.exit_code == 1);
            CHECK(output.err == containing("cannot write '" + std::string(file) + "': " + cause));
            // A trace fails at its header, before there is any work to lose.
            CHECK((command.ends_with("--trace") || output.out == containing("\"value\": ")));
            CHECK((command.ends_with("--trace") || output.out != containing("\"value\": null")));
        }
    }
}

TEST_CASE("a trace that runs out of room ends the run with its best point") {
    const TempFolder folder;
    const Output output = run_in(folder, R"(ulimit -f 8; "$0" solve l1-norm n=1 --start 1e6 --step constant size=1 \
                                            --max-iterations 1000 --trace t.csv --solution x.csv)");
    CHECK(output.exit_code == 1);
    CHECK(output.out + output.err == containing("cannot write 't.csv': File too large"));
    CHECK(output.out == containing("x1"));
    CHECK(folder.read("x.csv") == containing("x1,999"));
}

TEST_CASE("a name that starts with an equals sign stays text in every CSV, and reads back") {
    const TempFolder folder;
    folder.write("sites.csv", "=east,@north\n3,4\n");
    folder.write("study.toml", "[solvers]\n'=cmd' = {}\n[[problems]]\nlabel = '=1+1'\nobjective = 'l1-norm n=1'\n");
    const Output output = run_in(folder, R"(set -e
        "$0" solve fermat-weber data=sites.csv --solution x.csv --observer trace file=t.csv x=true
        "$0" solve fermat-weber data=sites.csv --start x.csv
        "$0" bench study.toml --csv runs.csv)");
    CHECK(output.exit_code == 0);
    CHECK(output.err != containing("by position"));
    CHECK(folder.read("x.csv") == "name,value\n'=east,3\n'@north,4\n");
    CHECK(folder.read("t.csv") == containing(",'=east,'@north\n"));
    CHECK(folder.read("runs.csv") == containing("'=cmd"));
    CHECK(folder.read("runs.csv") == containing("'=1+1"));
}
