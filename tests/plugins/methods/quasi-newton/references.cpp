// The constrained optima are SciPy's: a search along the boundary for the capitals, and for stackloss the linear
// programme in the box and the dual problem in the ball.
#include "support/test.hpp"

using namespace test;

namespace {

Result check_optimum(const std::string& objective, const char* set, double optimum) {
    CAPTURE(std::string(set));
    Result result = solve({{"objective", objective}, {"set", set}});
    CHECK((result.status == "converged" || result.status == "optimal"));
    CHECK(result.value == near(optimum, 1e-9));
    CHECK_FALSE(result.bound > optimum * (1 + 1e-11));
    return result;
}

} // namespace

TEST_CASE("the capitals, with defaults") {
    const std::string objective = "fermat-weber data=" + in_quotes(source_path("problems/examples/capitals.csv"));
    check_optimum(objective, "free", 312.92329573958);
    check_optimum(objective, "ball radius=10", 1054.659804504687);
    CHECK(check_optimum(objective, "box lower=-40 upper=40", 337.29631321529564).x[0] == -40);
}

TEST_CASE("stackloss, with defaults") {
    const std::string objective = "lad response=STACKLOSS data=" + in_quotes(shared_data("regression/stackloss.csv"));
    check_optimum(objective, "free", 42.0811594203);
    check_optimum(objective, "ball radius=10", 56.20815626483841);
    CHECK(check_optimum(objective, "box lower=-10 upper=10", 56.167678654834184).x[0] == -10);
}
