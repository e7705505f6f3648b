#include "support/functions.hpp"
#include "support/test.hpp"

#include <unistd.h>

using namespace test;

namespace {

/// The page that the program writes for these arguments, as `page.html` in the folder.
std::string page_of(const TempFolder& folder, Words arguments) {
    arguments.insert(arguments.end(), {"--report", folder.path("page.html")});
    subgrad(arguments);
    return folder.read("page.html");
}

const Words capitals_run = {"solve", source_path("problems/examples/capitals.toml")};

} // namespace

TEST_CASE("a report has the answer, the charts, the map and the command") {
    const TempFolder folder;
    const std::string page = page_of(folder, capitals_run);
    for (const char* part : {"312.92329574", "Closing in", "alpha", "gamma", "level lines", "sites", "longitude",
                             "-45.96306", "capitals.toml --report"}) {
        CHECK(page == containing(part));
    }
    CHECK(page != containing(" nan"));
}

TEST_CASE("a report is honest about a run with no iteration, a failed run and a maximisation") {
    const TempFolder folder;
    CHECK(page_of(folder, {"solve", "shor", "--max-iterations", "0"}) == containing("Lowest value found: 80"));
    const std::string failed = page_of(folder, {"solve", "formula", "f=log(x) + y"});
    CHECK(failed == containing("<h1>No answer"));
    CHECK(failed == containing("undefined here"));
    const std::string maximised =
        page_of(folder, {"solve", "formula", "f=x + y", "sense=max", "--set", "box", "lower=0", "upper=1"});
    CHECK(maximised == containing("Maximum 2"));
    CHECK(maximised == containing("higher is better"));
}

TEST_CASE("the user's text stays text in a report") {
    const TempFolder folder;
    const std::string data = folder.write("<b>.csv", "<script>alert(1)</script>,\"a\"\"&\"\n1,2\n3,5\n0,7\n");
    const std::string page = page_of(folder, {"solve", "fermat-weber", "data=" + data});
    CHECK(page == containing("&#60;script&#62;alert(1)"));
    CHECK(page != containing("<script"));
    CHECK(page != containing("<b>"));
}

TEST_CASE("drawing evaluates only feasible points and changes nothing in the result") {
    const TempFolder folder;
    int calls = 0;
    Callback watched = l1_distance({3, 3});
    watched.function = [&, plain = watched.function](std::span<const double> x, std::span<double> g) {
        calls += std::hypot(x[0], x[1]) <= 1 + 1e-9 ? 1 : -1'000'000;
        return plain(x, g);
    };
    const Setup setup = {{"set", "ball"}, {"step", "diminishing"}, {"max-iterations", "20"}};
    Setup reported = setup;
    reported.push_back({"observer", "report file=" + in_quotes(folder.path("page.html"))});
    CHECK(solve(watched, reported).evaluations == solve(watched, setup).evaluations);
    CHECK(calls > 100);
}

TEST_CASE("a report without level lines still has the path") {
    const TempFolder folder;
    solve(l1_distance({3, 3}), {{"observer", "report level-lines=false file=" + in_quotes(folder.path("page.html"))}});
    CHECK(folder.read("page.html") == containing("The path"));
    CHECK(folder.read("page.html") != containing("evel lines"));
}

TEST_CASE("a report of a long run stays small") {
    const TempFolder folder;
    const std::string page = page_of(folder, {"solve", "cb2", "--step", "constant", "--max-iterations", "100000"});
    CHECK(page == containing("Later iterations are sampled"));
    CHECK(page.size() < 300'000);
}

TEST_CASE("a study's report has profiles, curves and the table") {
    const TempFolder folder;
    const std::string study = folder.write("study.toml", R"(accuracies = [1e-2, 1e-6]
max-evaluations = 300
solvers = { "<i>" = {}, slow = { step = "constant size=0.001" } }
problems = [{ objective = ["cb2", "shor"] }])");
    const std::string page = page_of(folder, {"bench", study});
    for (const char* part : {"To an error of 1e-06", "<h3>shor", "<td>slow", "&#60;i&#62;"}) {
        CHECK(page == containing(part));
    }
}

TEST_CASE("a browser shows a report with no message on its console and no request") {
    need_program("chromium");
    const TempFolder folder;
    page_of(folder, capitals_run);
    Words browser = {"chromium",
                     "--headless",
                     "--disable-gpu",
                     "--disable-quic",
                     "--no-first-run",
                     "--disable-sync",
                     "--disable-background-networking",
                     "--disable-component-update",
                     "--enable-logging=stderr",
                     "--user-data-dir=" + folder.path("profile"),
                     "--dump-dom",
                     "file://" + folder.path("page.html")};
    if (geteuid() == 0) {
        browser.insert(browser.begin() + 1, "--no-sandbox");
    }
    const Output shown = run_ok(browser);
    CHECK(shown.out == containing("<h3>The path"));
    // The page's own policy turns any request into a message on the console.
    CHECK(shown.out == containing("default-src 'none'"));
    CHECK(shown.err != containing("CONSOLE"));
}
