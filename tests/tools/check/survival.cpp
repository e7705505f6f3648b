// `subgrad solve` outlives a faulty component of any kind, and a plugin that changes the locale.
#include "checking.hpp"

#include <regex>

using namespace test;

namespace {

/// Minimises |x1 - 1| + ... + |x4 - 1| from -1, in a set that stops short of the minimum.
Answer solve_with(const std::string& kind, const std::string& fault, const Words& more = {}) {
    Words words{"solve", "unsound"};
    if (kind != "objective") {
        words = words + Words{"--" + kind, "unsound"};
    }
    words.push_back("fault=" + fault);
    words.emplace_back(kind == "objective" ? "call=5" : "call=3");
    if (kind != "set") {
        words = words + words_of("--set box lower=-1 upper=0.9");
    }
    if (kind != "step" && kind != "method") {
        words = words + words_of("--step constant size=0.25");
    }
    return ask(words + Words{"--plugin-path", plugin("unsound"), "--max-iterations", "20", "--start", "-1"} + more);
}

} // namespace

TEST_CASE("a component of any kind that throws or crashes is named, and the best point is kept") {
    const std::map<std::string, std::string> causes{
        {"exception", "bad row 7"}, {"integer", "not a std::exception"}, {"crash", "a segmentation fault"}};
    for (const std::string kind : {"objective", "set", "projection", "step", "method", "observer"}) {
        for (const auto& cause : causes) {
            INFO(kind, " ", cause.first);
            const TempFolder folder;
            const Answer answer = solve_with(kind, cause.first, {"--solution", folder.path("x.csv")});
            CHECK(answer.exit_code == 1);
            CHECK(answer.text("status") == "failed");
            CHECK(answer.text("message") == containing((kind == "step" ? "step rule" : kind) + " 'unsound'"));
            CHECK(answer.text("message") == containing(cause.second));
            const double x = answer.numbers("x").at(3);
            CHECK(x > -1);
            CHECK(answer.number("value") == near(4 * (1 - x)));
            CHECK(folder.read("x.csv") == containing("x4," + commas({x}) + "\n"));
        }
    }
}

TEST_CASE("a reader that throws, crashes or leaves its table unfinished is named") {
    const TempFolder folder;
    for (const auto& cause : {std::pair{"exception", "bad row 7"}, std::pair{"integer", "not a std::exception"},
                              std::pair{"crash", "a segmentation fault"}, std::pair{"half", "do not agree"}}) {
        const Answer answer = ask({"solve", "fermat-weber", "data=" + folder.write("a", "#bytes"),
                                   std::string("fault=") + cause.first, "--plugin-path", plugin("unsound")});
        CHECK(answer.exit_code == 1);
        CHECK(answer.text("message") == containing("reader 'unsound'"));
        CHECK(answer.text("message") == containing(cause.second));
    }
}

TEST_CASE("an output of a set, a projection or a step rule that is unwritten or outside is named") {
    for (const std::string kind : {"set", "projection"}) {
        const std::string message = solve_with(kind, "half").text("message");
        CHECK(message == containing(kind + " 'unsound'"));
        CHECK(message == containing("without writing entry"));
    }
    CHECK(solve_with("set", "outside", {"--start", "5"}).text("message") == containing("a point outside itself"));
    CHECK(ask({"solve", "shor", "--step", "silent", "--plugin-path", plugin("careless")}).text("message") ==
          containing("without writing its step"));
}

TEST_CASE("a decimal comma that a plugin sets changes no result and no output") {
    need_program("localedef");
    const TempFolder folder;
    const std::string definition =
        folder.write("comma.def", "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \".\"\ngrouping 1\nEND LC_NUMERIC\n");
    run({"localedef", "--force", "--inputfile", definition, folder.path("comma")});
    if (!folder.has("comma/LC_NUMERIC")) {
        skip("localedef needs the package locales");
    }
    folder.write("sites.csv", "east,north\n3.5,4.25\n-6.125,8.5\n1200.5,-0.75\n");
    folder.write("p.toml", "start = [0.5, 1.5]\n[objective]\nname = 'fermat-weber'\ndata = 'sites.csv'\n"
                           "[step]\nname = 'diminishing'\nsize = 2.5\n");
    const Launch launch{.folder = folder.path(), .environment = {"LOCPATH=" + folder.path()}};
    const auto outputs = [&](const Words& options) {
        const Words solve = words_of("solve p.toml --set ball radius=4.5 --max-iterations 25 --solution x.csv "
                                     "--trace t.csv") +
                            options;
        Json result = ask(solve, launch).json;
        CHECK(result["iterations"] == 25);
        result.erase("seconds");
        const std::string text = subgrad(solve, launch).out;
        const std::regex seconds_in_trace("(\n[0-9]+,[0-9]+),[0-9.e-]+,");
        return result.dump() + text.substr(0, text.find("evaluations")) + folder.read("x.csv") +
               std::regex_replace(folder.read("t.csv"), seconds_in_trace, "$1,");
    };
    const std::string plain = outputs({});
    CHECK(outputs({"--plugin-path", plugin("decimal_comma"), "--observer", "decimal-comma"}) == plain);
    CHECK(outcome(ask({"check", plugin("decimal_comma")}, launch), "side-effects") ==
          containing("warned: It set the locale"));
}
