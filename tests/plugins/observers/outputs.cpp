#include "support/functions.hpp"
#include "support/test.hpp"

#include <subgrad/cpp/csv.hpp>

#include <filesystem>

using namespace test;
namespace fs = std::filesystem;

namespace {

/// Steps of 1 from the origin towards (10, -10).
Result walk(const std::string& observer, int iterations, const Callback& objective = l1_distance({10, -10})) {
    return solve(objective,
                 {{"step", "constant size=1"}, {"observer", observer}, {"max-iterations", std::to_string(iterations)}});
}

/// The rows of a trace, without the seconds.
std::vector<std::string> untimed_rows(const std::string& text) {
    std::vector<std::string> rows;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        const std::size_t seconds = line.find(',', line.find(',') + 1);
        rows.push_back(line.erase(seconds, line.find(',', seconds + 1) - seconds));
    }
    return rows;
}

} // namespace

TEST_CASE("CSV fields are quoted, guarded against spreadsheets and exact") {
    sg::CsvWriter csv;
    csv.text("plain").text("a,\"b\"").text("=1+1").text("-x,y").text("two\nlines").end_row();
    csv.number(0.1 + 0.2).number(-5e-324).number(std::nan("")).number(-HUGE_VAL).integer(1000000).end_row();
    CHECK(csv.content() == "plain,\"a,\"\"b\"\"\",'=1+1,\"'-x,y\",\"two\nlines\"\n"
                           "0.30000000000000004,-5e-324,,-inf,1000000\n");
    for (const std::string name : {"@sum", "'=a", "'tis", "'", ""}) {
        CHECK(sg::without_formula_guard(sg::CsvWriter().text(name).content()) == name);
    }
}

TEST_CASE("a trace has the start, every nth row and the last") {
    const TempFolder folder;
    walk("trace x=true every=2 file=" + in_quotes(folder.path("t.csv")), 3);
    const auto rows = untimed_rows(folder.read("t.csv"));
    REQUIRE(rows.size() == 4);
    CHECK(folder.read("t.csv").starts_with("iteration,evaluations,seconds,value,best,step,subgradient_norm,x1,x2\n"));
    CHECK(rows[1].starts_with("0,1,20,20,,"));
    CHECK(rows[2] == "2,3,16,16,1,1.4142135623730951,2,-2");
    CHECK(rows[3] == "3,4,14,14,1,1.4142135623730951,3,-3");
}

TEST_CASE("a trace has the components' columns") {
    const TempFolder folder;
    solve(linear({1}), {{"step", "nonmonotone zeta=2"},
                        {"observer", "trace file=" + in_quotes(folder.path("t.csv"))},
                        {"max-iterations", "1"}});
    CHECK(untimed_rows(folder.read("t.csv")).at(0).ends_with("subgradient_norm,alpha,gamma"));
    CHECK(untimed_rows(folder.read("t.csv")).at(2) == "1,2,-0.1,-0.1,0.1,1,0.1,2");
}

TEST_CASE("a run of no iterations writes well-formed files") {
    const TempFolder folder;
    walk("trace file=" + in_quotes(folder.path("t.csv")), 0);
    walk("solution file=" + in_quotes(folder.path("s.csv")), 0);
    CHECK(untimed_rows(folder.read("t.csv")).size() == 2);
    CHECK(folder.read("s.csv") == "name,value\nx1,0\nx2,0\n");
}

TEST_CASE("the solution is on disk from the first point on") {
    const TempFolder folder;
    std::string seen;
    const auto peek = [&](auto x, auto g) {
        seen = x[0] == 1 ? folder.read("s.csv") : seen;
        return linear({-1}).function(x, g);
    };
    walk("solution file=" + in_quotes(folder.path("s.csv")), 2, {.function = peek});
    CHECK(seen == "name,value\nx1,0\n");
    CHECK(folder.read("s.csv") == "name,value\nx1,2\n");
}

TEST_CASE("a run with no point keeps an earlier solution") {
    const TempFolder folder;
    const std::string file = folder.write("s.csv", "earlier");
    const auto undefined = [](auto, auto) { return std::nan(""); };
    CHECK(walk("solution file=" + in_quotes(file), 1, {.function = undefined}).status == "failed");
    CHECK(folder.read("s.csv") == "earlier");
}

#ifdef __linux__
TEST_CASE("a solution keeps its file's links and permissions, and leaves nothing else behind") {
    const TempFolder folder;
    const fs::perms private_file = fs::perms::owner_read | fs::perms::owner_write;
    fs::permissions(folder.write("old.csv", "earlier"), private_file);
    for (const std::string target : {"old.csv", "new.csv"}) {
        fs::create_symlink(target, folder.path("to-" + target));
        walk("solution file=" + in_quotes(folder.path("to-" + target)), 1);
        CHECK(fs::is_symlink(folder.path("to-" + target)));
        CHECK(folder.read(target) == "name,value\nx1,1\nx2,-1\n");
    }
    CHECK(fs::status(folder.path("old.csv")).permissions() == private_file);
    CHECK(std::distance(fs::directory_iterator(folder.path()), {}) == 4);
}

TEST_CASE("a full disk is named, and the best point is still given") {
    for (const std::string observer : {"solution", "trace"}) {
        const Result result = walk(observer + " file=/dev/full", 1);
        CHECK((result.status == "failed" || result.status == "error"));
        CHECK(result.message == containing("'/dev/full': No space left"));
    }
    CHECK(walk("solution file=/dev/full", 1).value == 18);
}

TEST_CASE("standard output gets the solution once, as a file and as a pipe") {
    const std::string data = source_path("problems/examples/capitals.csv");
    const Words command{program(),    "solve",       "fermat-weber", "data=" + data, "--step",           "constant",
                        "--solution", "/dev/stdout", "--start",      "1,2",          "--max-iterations", "0"};
    Words piped{"sh", "-c", "\"$@\" | cat", "sh"};
    piped.insert(piped.end(), command.begin(), command.end());
    for (const Words& words : {command, piped}) {
        const std::string out = run_ok(words).out;
        CHECK(out == containing("name,value\nlongitude,1\nlatitude,2\n"));
        CHECK(out.find("name,value") == out.rfind("name,value"));
    }
}
#endif
