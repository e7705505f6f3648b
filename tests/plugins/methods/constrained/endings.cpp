#include "solving.hpp"

using namespace test;

TEST_CASE("constraints in conflict are named, and no others") {
    for (const char* method : {"sqp", "augmented-lagrangian"}) {
        const Result result =
            solve_subject_to("x^2 + y^2", "x + y >= 3; x - y <= 10; x + y <= 1", {{"method", method}});
        INFO(std::string(method));
        CHECK(result.status == "infeasible");
        CHECK(result.message == containing("'x + y >= 3' and 'x + y <= 1' are in conflict"));
        CHECK(result.violation > 0.1);
    }
}

TEST_CASE("infeasibility is called proven only for convex constraints") {
    const auto message = [](const char* where) { return solve_subject_to("x*y", where).message; };
    CHECK(message("x^2 + y^2 <= 1; x >= 2; y >= -5") ==
          containing("'x^2 + y^2 <= 1' and 'x >= 2' are in conflict. Convexity"));
    CHECK(message("x >= 1; x <= 0") == containing("'x >= 1' and 'x <= 0' are in conflict. Convexity"));
    CHECK(message("x*y >= 4; x^2 + y^2 <= 1") == containing("is not proven"));
}

TEST_CASE("a problem is unbounded only where feasible points are") {
    const Setup sqp = {{"method", "sqp"}};
    CHECK(solve_subject_to("-x - y", "y = x^2", sqp).status == "unbounded");
    CHECK(solve_subject_to("-x + 0*y", "x - y <= -1; y - x <= -1", sqp).status == "infeasible");
    CHECK(solve_subject_to("-x - y", "x + y <= 1e15; x = y", sqp).value == near(-1e15, 1e-9));
}

TEST_CASE("a run that is cut short outside the constraints says so in its exit code") {
    const Output output = subgrad({"solve", "formula", "f=x+y", "--subject-to", "x*y=1", "--max-evaluations", "1"});
    CHECK(output.exit_code == 1);
    CHECK(output.out == containing("No feasible point was found"));
}
