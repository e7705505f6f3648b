// The command line of `subgrad check`, and the bundled plugins.
#include "checking.hpp"

#include <filesystem>

using namespace test;

TEST_CASE("every bundled library passes, and exports only its entry") {
    int count = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(build_path("lib/subgrad"))) {
        if (entry.path().extension() == ".so") {
            INFO(entry.path().string());
            const Answer answer = check_library(entry.path(), {"--time-limit", "100"});
            expect_clean(answer, true);
            CHECK(outcome(answer, "exports") == "passed: ");
            ++count;
        }
    }
    CHECK(count >= 10);
}

TEST_CASE("bundled components pass with the parameters that they require") {
    const TempFolder folder;
    const std::string plant =
        "data=" + folder.write("plant.csv", "a;b;y\n1;20;3\n2;10;5\n3;40;4\n4;30;9\n5;70;8\n6;50;13\n7;60;11\n");
    const std::string capitals = source_path("problems/examples/capitals.csv");
    expect_clean(check_library(bundled("fits"), {"lad", plant, "response=y", "delimiter=semicolon"}));
    expect_clean(check_library(bundled("geometry"), {"fermat-weber", "data=" + capitals}));
    expect_clean(check_library(bundled("synthetic"), {"max-affine", "n=5", "m=20"}));
    expect_clean(check_library(bundled("synthetic"), {"l1-norm", "n=5"}));
    expect_clean(check_library(bundled("steps"), {"polyak", "optimum=1"}));
    expect_clean(check_library(bundled("sets"), {"ellipsoid", "matrix=" + folder.write("q.csv", "4,1\n1,2\n")}));
    expect_clean(check_library(bundled("readers"), {"csv", "--sample", capitals}));
    for (const char* observer : {"trace", "solution"}) {
        const Answer answer = check_library(bundled("observers"), {observer, "file=" + folder.path("out.csv")});
        expect_clean(answer, true);
        CHECK(outcome(answer, "observing") == "passed: ");
    }
}

TEST_CASE("a component that lacks a parameter is skipped, with the command that would check it") {
    const Answer answer = check_library(bundled("steps"), {"polyak"});
    CHECK(answer.exit_code == 0);
    CHECK(outcome(answer, "description") == "passed: ");
    CHECK(outcome(answer, "steps") == containing("skipped"));
    CHECK(finding(answer, "steps")["command"].get<std::string>() == containing(" step:polyak optimum=VALUE"));
}

TEST_CASE("a parameter goes to the components that declare it") {
    const Answer answer = check_unsound("n=2 --only create");
    expect_clean(answer);
    CHECK(answer.json["checks"].size() == 8);
}

TEST_CASE("mistakes on the command line of check are refused") {
    const auto refused = [](const std::string& line) {
        return refusal(Words{"check", plugin("unsound")} + words_of(line));
    };
    CHECK(refusal({"check"}) == containing("an argument is missing"));
    CHECK(refusal({"check", "absent.so"}) == containing("'absent.so' is not a file"));
    CHECK(refused("awkwart") == containing("did you mean 'awkward'"));
    CHECK(refused("awkward trem=pole") == containing("did you mean 'term'"));
    CHECK(refused("awkward pole") == containing("expected key=value"));
    CHECK(refused("objective:unsound n=0") == containing("out of range"));
    CHECK(refused("awkward --set bxo") == containing("'bxo'"));
    CHECK(refused("awkward --set box --set ball") == containing("--set is given twice"));
    CHECK(refused("awkward --only lmo") == containing("for the kind 'set'"));
    CHECK(refused("--only value") == containing("did you mean 'values'"));
    CHECK(refused("--time-limit 0") == containing("above 0"));
    CHECK(refused("--sample absent.txt") == containing("'absent.txt' is not a file"));
}

TEST_CASE("the manual describes every check") {
    const std::string manual = read_file(source_path("docs/checking.md"));
    const Answer answer = check_unsound("unsound");
    for (const Json& entry : answer.json.at("checks")) {
        CHECK(manual == containing("| `" + entry["check"].get<std::string>() + "` |"));
    }
}
