#include "program.hpp"

using namespace test;

namespace {

/// Steps from 10 to 9, and meets the fault on the way to 8.
Answer solve_with_fault(const std::string& fault, const Words& options) {
    return ask(Words{"solve", "misbehaving", "fault=" + fault, "--plugin-path", plugin("misbehaving")} + options);
}

Words unit_steps() {
    return {"--step", "constant", "size=1"};
}

void check_best_point_is_kept(const Answer& answer, const std::string& solution) {
    const double value = answer.number("value");
    CHECK((value == 9 || value == 8));
    CHECK(answer.numbers("x") == std::vector{value});
    CHECK(solution == "name,value\nx1," + commas({value}) + "\n");
}

} // namespace

TEST_CASE("Ctrl-C and SIGTERM end a run with its best point, even where the objective hangs") {
    for (const char* fault : {"ctrl-c", "sigterm", "hang"}) {
        INFO(std::string(fault));
        const TempFolder folder;
        const Answer answer = solve_with_fault(fault, unit_steps() + Words{"--solution", folder.path("x.csv")});
        CHECK(answer.exit_code == 130);
        CHECK(answer.text("status") == "interrupted");
        check_best_point_is_kept(answer, folder.read("x.csv"));
    }
}

TEST_CASE("Ctrl-C ends a method that ignores the stop status") {
    const TempFolder folder;
    const Answer answer = solve_with_fault("ctrl-c", {"--method", "unstoppable", "--plugin-path", plugin("unstoppable"),
                                                      "--solution", folder.path("x.csv")});
    CHECK(answer.exit_code == 130);
    CHECK(answer.text("message") + answer.err == containing("unstoppable"));
    check_best_point_is_kept(answer, folder.read("x.csv"));
}

TEST_CASE("a crash names the component and leaves a whole solution file") {
    for (const auto& [fault, cause] : std::map<std::string, std::string>{{"segfault", "a segmentation fault"},
                                                                         {"overflow", "a segmentation fault"},
                                                                         {"abort", "an abort"},
                                                                         {"exit", "a call to exit"}}) {
        const TempFolder folder;
        const Answer answer = solve_with_fault(fault, unit_steps() + Words{"--solution", folder.path("x.csv")});
        CHECK(answer.exit_code == 1);
        CHECK(answer.text("status") == "failed");
        CHECK(answer.text("message") == containing("misbehaving"));
        CHECK(answer.text("message") == containing(cause));
        check_best_point_is_kept(answer, folder.read("x.csv"));
    }
}

TEST_CASE("what a plugin prints does not spoil the JSON") {
    const Answer answer = solve_with_fault("print", unit_steps() + Words{"--max-iterations", "4"});
    CHECK(answer.number("value") == 6);
    CHECK(answer.err == containing("a line for debugging"));
}
