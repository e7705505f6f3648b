// Each check against a plugin that has the fault which it looks for.
#include "checking.hpp"

using namespace test;

namespace {

struct Fault {
    const char* component;
    const char* check;
    const char* outcome;
};

void expect_found(std::initializer_list<Fault> faults, const Words& more = {}) {
    for (const Fault& fault : faults) {
        INFO(std::string(fault.component));
        const Answer answer = check_unsound(fault.component, Words{"--only", fault.check} + more);
        CHECK(outcome(answer, fault.check) == containing(fault.outcome));
        CHECK(finding(answer, fault.check)["result"] == "failed");
        CHECK(answer.exit_code == 1);
    }
}

} // namespace

TEST_CASE("components without a fault pass every check") {
    const TempFolder folder;
    expect_clean(check_unsound("unsound", {"--sample", folder.write("a", "#bytes 123")}));
    for (const char* line : {"scale=-1", "values-only=true", "values-only=true scale=-1", "scale=1e-100", "scale=1e100",
                             "shape=max", "--set simplex", "--set box lower=1 upper=1"}) {
        INFO(std::string(line));
        expect_clean(check_unsound("objective:unsound --only all", words_of(line)));
    }
}

TEST_CASE("functions that are hard on finite differences raise no alarm") {
    for (const std::string term : {"kinks", "steps", "pole", "cusp", "logarithm", "overflow", "saturation",
                                   "cancellation", "offset", "ripple", "tiny", "huge", "single"}) {
        INFO(term);
        expect_clean(check_unsound("awkward --only all term=" + term));
    }
}

TEST_CASE("no call is made outside a box that is given, or that is the objective's own") {
    expect_clean(check_unsound("awkward term=fussy --set box lower=1 upper=3"));
    expect_clean(check_unsound("awkward term=fussy domain=true"));
    expect_clean(check_unsound("awkward term=fussy domain=true --set box lower=2 upper=9"));
    expect_found({{"awkward term=fussy", "values", "called outside [1, 3]"}});
}

TEST_CASE("one wrong entry of a subgradient is found and named") {
    expect_found({{"objective:unsound fault=sign", "subgradients", "Entry 3 "},
                  {"objective:unsound fault=percent", "subgradients", "Entry 3 "},
                  {"objective:unsound fault=sign n=5000", "subgradients", "Entry 4999 "},
                  {"objective:unsound fault=sign n=100 shape=max", "subgradients", "Entry 99 "},
                  {"objective:unsound fault=sign scale=-1e-30", "subgradients", "Entry 3 "},
                  {"objective:unsound fault=sign scale=1e30 --set orthant", "subgradients", "Entry 3 "},
                  {"objective:unsound fault=sign --set simplex", "subgradients", "finite differences along d"},
                  {"objective:unsound fault=sign", "convexity", "Either g is wrong"}});
}

TEST_CASE("the point of a failure shows the fault") {
    const Answer answer = check_unsound("objective:unsound fault=sign");
    CHECK(answer.exit_code == 1);
    CHECK(answer.text("status") == "failed");
    const std::vector<double> x = finding(answer, "subgradients")["points"]["x"];
    REQUIRE(x.size() == 4);
    CHECK(outcome(answer, "subgradients") ==
          containing(x[2] > 1 ? "is -1, but finite differences give 1." : "is 1, but finite differences give -1."));
    CHECK(subgrad({"check", plugin("unsound"), "objective:unsound", "fault=sign"}).out == containing("x=" + commas(x)));
}

TEST_CASE("the other faults of an objective are found") {
    expect_found({{"objective:unsound fault=create", "create", "no licence"},
                  {"objective:unsound fault=exception", "values", "bad row 7"},
                  {"objective:unsound fault=half", "values", "without writing entry 3 of 4"},
                  {"objective:unsound fault=two-values", "values", "when the value alone was asked for"},
                  {"objective:unsound fault=concave", "convexity", "not convex"},
                  {"objective:unsound fault=concave scale=-1", "convexity", "not concave"},
                  {"objective:unsound fault=concave values-only=true", "convexity", "halfway"},
                  {"objective:unsound fault=epsilon", "epsilon", "Either g is wrong"},
                  {"objective:unsound fault=bound", "proof", "proved the bound 0.01"},
                  {"objective:unsound fault=bound scale=-1", "proof", "proved the bound -0.01"},
                  {"objective:unsound fault=transpose", "preconditioner", "(M'u)'v"},
                  {"objective:unsound fault=terms-steep", "terms", "beyond the value"},
                  {"objective:unsound fault=terms-flat", "terms", "but the terms give"},
                  {"objective:unsound fault=terms-flat scale=-1", "terms", "but the terms give"},
                  {"objective:unsound fault=terms-crossed", "terms", "block 1"},
                  {"objective:unsound fault=global", "determinism", "with a second instance"},
                  {"objective:unsound fault=shared", "instances", "used in between"}});
}

TEST_CASE("the faults of sets and projections are found") {
    expect_found({{"set:unsound fault=outside", "projection", "returned a point outside itself"},
                  {"set:unsound fault=shrinks", "projection", "Projecting twice"},
                  {"set:unsound fault=radial", "projection", "too far"},
                  {"set:unsound fault=maximises", "lmo", "the set has a point z"},
                  {"set:unsound fault=divides", "lmo", "not finite"},
                  {"set:unsound fault=diameter", "extent", "declares the diameter 2"},
                  {"set:unsound fault=blind", "extent", "x is outside"},
                  {"projection:unsound fault=outside", "accuracy", "returned a point outside set 'box'"},
                  {"projection:unsound fault=stays", "accuracy", "too far"}});
}

TEST_CASE("the faults of step rules, methods and observers are found") {
    expect_found({{"step:unsound fault=negative", "steps", "in iteration 5"},
                  {"method:unsound fault=panics", "stop", "the evaluation went wrong"},
                  {"method:unsound fault=outside", "feasibility", "outside the set"},
                  {"method:unsound fault=bound", "claims", "it gave the bound"},
                  {"observer:unsound fault=exception", "observing", "bad row 7"}});
}

TEST_CASE("the faults of readers are found") {
    const TempFolder folder;
    expect_found({{"reader:unsound fault=nan", "tables", "a value that is NaN"},
                  {"reader:unsound fault=half", "tables", "no values"},
                  {"reader:unsound", "recognition", "the score 1000"}},
                 {"--sample", folder.write("a", "#loud")});
    expect_found({{"reader:unsound", "tables", "cannot read the sample"}}, {"--sample", folder.write("b", "1,2")});
    CHECK(outcome(check_unsound("reader:unsound"), "tables") == containing("skipped: It refused every input"));
}

TEST_CASE("a warning leaves the exit code at 0") {
    const Answer careless = check_library(plugin("careless"), {"no-summary"});
    CHECK(careless.exit_code == 0);
    CHECK(outcome(careless, "exports") == containing("warned: It exports stray_helper"));
    CHECK(outcome(careless, "description") == containing("warned: The summary"));
    for (const Fault& fault : {Fault{"step:unsound fault=zero", "steps", "warned: No run"},
                               Fault{"method:unsound fault=converges", "claims", "warned: In a run on a convex"},
                               Fault{"objective:unsound fault=rounding", "side-effects", "warned: It changed"}}) {
        const Answer answer = check_unsound(fault.component, {"--only", fault.check});
        CHECK(outcome(answer, fault.check) == containing(fault.outcome));
        CHECK(answer.exit_code == 0);
    }
}

TEST_CASE("ability ids are compared whole, and their tables are whole") {
    CHECK(outcome(check_library(plugin("careless"), {"prefix"}), "abilities") ==
          containing("failed: It gave a table for the unknown id 'subgrad.proof/1000'"));
    CHECK(outcome(check_library(plugin("careless"), {"hollow"}), "abilities") == containing("lacks a function"));
}

TEST_CASE("a library or component that the host refuses fails with the true cause") {
    const TempFolder folder;
    for (const auto& cause : {std::pair{plugin("undefined_symbol"), "helper_from_elsewhere"},
                              std::pair{plugin("next_major"), "built for ABI 2.1, and this host has ABI 1.1"},
                              std::pair{plugin("bad_default"), "its default is not valid"},
                              std::pair{folder.write("x.so", "text"), "it is not a shared library"}}) {
        const Answer answer = check_library(cause.first);
        CHECK(answer.exit_code == 1);
        CHECK(outcome(answer, "load") == containing(cause.second));
    }
    CHECK(check_library(plugin("older_minor")).exit_code == 0);
    CHECK(check_library(plugin("newer_minor")).exit_code == 0);
    expect_clean(check_library(plugin("lingering"), {"--only", "values"}));
}

TEST_CASE("a crash ends only its own check") {
    const Answer answer = check_unsound("objective:unsound fault=crash");
    CHECK(answer.exit_code == 1);
    CHECK(outcome(answer, "values") == containing("crashed: "));
    CHECK(outcome(answer, "values") == containing("a segmentation fault"));
    CHECK(finding(answer, "values")["command"].get<std::string>() == containing("fault=crash --only values"));
    CHECK(outcome(answer, "preconditioner") == "passed: ");
    CHECK(outcome(check_unsound("observer:unsound fault=expects-point"), "observing") == containing("crashed: "));
    CHECK(outcome(check_library(plugin("careless"), {"leaver"}), "create") == containing("exit code 0 before"));
}

TEST_CASE("a hang fails at the time limit, and is waited for only once") {
    for (const auto& hang :
         {std::pair{"objective:unsound fault=hang", "values"}, std::pair{"method:unsound fault=unstoppable", "stop"}}) {
        const Answer answer = check_unsound(hang.first, {"--time-limit", "2"});
        CHECK(answer.exit_code == 1);
        CHECK(outcome(answer, hang.second) == containing("failed: It did not end within 2 s"));
        CHECK(outcome(answer, "determinism") == containing("skipped"));
    }
}
