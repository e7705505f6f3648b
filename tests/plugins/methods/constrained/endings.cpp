#include "solving.hpp"

#include <cmath>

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

TEST_CASE("both methods follow a ray through the constraints, and stop at one that lies far out") {
    for (const char* method : {"sqp", "augmented-lagrangian"}) {
        const auto run = [&](const char* objective, const char* where) {
            return solve_subject_to(objective, where, {{"method", method}});
        };
        INFO(std::string(method));
        CHECK(run("x + 2*y", "0.3*x - 0.7*y = 3").status == "unbounded");
        CHECK(run("x - y^2 + y", "x^2 + y^2 >= 1").status == "unbounded");
        CHECK(run("-x + 0*y", "x^2 + y^2 <= 1e40").value == near(-1e20, 1e-7));
    }
    CHECK(solve_subject_to("-x + 0*y", "y >= x^2", {{"method", "sqp"}}).status == "unbounded");
    CHECK(solve_subject_to("-x + 0*y", "y >= x^2; y <= 1e28", {{"method", "sqp"}}).value == near(-1e14, 1e-7));
    CHECK(solve_subject_to("-x - y", "x + y <= 1e15; x = y", {{"method", "sqp"}}).status == "converged");
}

TEST_CASE("infeasibility is neither hidden by rounding far out, nor claimed for a row that is merely far") {
    for (const char* method : {"sqp", "augmented-lagrangian"}) {
        const auto run = [&](const char* objective, const char* where) {
            return solve_subject_to(objective, where, {{"method", method}, {"start", "3,1"}});
        };
        INFO(std::string(method));
        CHECK(run("x + y", "sin(x) + cos(y) >= 3").status == "infeasible");
        CHECK(run("x*y", "1e-9*(x + y) >= 3e-9; 1e9*(x + y) <= 1e9").message == containing("makes this proven"));
        CHECK(run("x^2 + y^2", "x*y >= 1e12").value == near(2e12, 1e-7));
        CHECK(run("x + y", "x^2 + y^2 = 1e16").value == near(-std::sqrt(2) * 1e8, 1e-7));
    }
}

TEST_CASE("a conflict with the set names it") {
    const Result result = solve_subject_to("x*y", "x + y >= 2; x - y <= 9", {{"set", "ball radius=1"}});
    CHECK(result.status == "infeasible");
    CHECK(result.message == containing("'x + y >= 2' and the set are in conflict"));
}

TEST_CASE("a run that is cut short outside the constraints says so in its exit code") {
    const Output output = subgrad({"solve", "formula", "f=x+y", "--subject-to", "x*y=1", "--max-evaluations", "1"});
    CHECK(output.exit_code == 1);
    CHECK(output.out == containing("No feasible point was found"));
}
