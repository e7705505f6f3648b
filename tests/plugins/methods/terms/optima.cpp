#include "support/test.hpp"

#include <cmath>

using namespace test;

namespace {

Result check_proof(Setup setup, const std::string& method, double optimum) {
    CAPTURE(setup.front().text);
    CAPTURE(setup.back().text);
    CAPTURE(method);
    setup.push_back({"method", method});
    Result result = solve(setup);
    CAPTURE(result.message);
    CHECK(result.status == "optimal");
    CHECK(result.value == near(optimum, 2e-9));
    CHECK(result.bound <= optimum + 1e-14 * std::abs(optimum));
    return result;
}

Setting formula(const std::string& text) {
    return {"objective", "formula f='" + text + "'"};
}

} // namespace

// These optima are worked out by hand.
TEST_CASE("each kind of term and each basic set gives a proven optimum") {
    const Setting far_point = formula("(x-3)^2 + (y-4)^2");
    for (const char* method : {"interior-point", "primal-dual"}) {
        check_proof({formula("1 + abs(x+y-3) + abs(x-y-1)")}, method, 1);
        check_proof({formula("max(x+y, 2-x, 4-y)")}, method, 2);
        check_proof({formula("norm(x-3, y-4) + (x^2+y^2)/2")}, method, 4.5);
        check_proof({far_point, {"set", "box lower=0 upper=1"}}, method, 13);
        check_proof({far_point, {"set", "ball radius=1"}}, method, 16);
        check_proof({far_point, {"set", "simplex total=3"}}, method, 8);
        check_proof({far_point, {"set", "l1-ball radius=3"}}, method, 8);
        check_proof({formula("abs(x+y+2) + 2*abs(x-y)"), {"set", "orthant"}}, method, 2);
    }
    check_proof({far_point, {"set", "simplex total=3"}}, "dual-ascent", 8);
    check_proof({formula("abs(x+y-7) + 0.5*abs(x) + x^2 + y^2")}, "dual-ascent", 6.6875);
}

TEST_CASE("loose bounds, mixed units and huge offsets do no harm") {
    check_proof({formula("1e9*abs(x-1e6) + abs(y-2) + 1"), {"set", "box lower=0 upper=5e6"}}, "interior-point", 1);
    check_proof({formula("2*x + 3*y + 10*max(0, 1-x-y)"), {"set", "box lower=0 upper=1e12"}}, "interior-point", 2);
    check_proof({formula("1 + abs(2^30*x + 2^-30*y - 3) + abs(2^30*x - 2^-30*y - 1)")}, "interior-point", 1);
    check_proof({formula("1 + abs(x+y-2^40) + abs(x-y-2)")}, "interior-point", 1);
}

TEST_CASE("constraints that offer terms are met") {
    const Result result =
        check_proof({formula("x^2 + y^2"), {"constraint", "formula where='x+y>=2; x>=1.5'"}}, "interior-point", 2.5);
    CHECK(max_difference(result.x, {1.5, 0.5}) < 1e-9);
}

TEST_CASE("a problem with no solution gets no bound") {
    for (const char* method : {"interior-point", "primal-dual"}) {
        const Result result = solve({formula("abs(x+y) + 1e-6*x"), {"method", method}, {"max-iterations", "2000"}});
        CHECK(result.status != "optimal");
        CHECK_FALSE(std::isfinite(result.bound));
    }
}

TEST_CASE("a problem without terms is refused") {
    const Result result = solve({formula("exp(x) - x"), {"method", "interior-point"}});
    CHECK(result.status == "error");
    CHECK(result.message == containing("this objective offers none"));
}

TEST_CASE("a steep wall and a loose floor hide nothing") {
    for (const auto& [formula, optimum] :
         {std::pair{"1+1e8*abs(x-y)+abs(x+y-10)", 1.0}, {"max(x+y+3,-1e17)+abs(x)+abs(y)", 3.0}}) {
        const Result result = solve({{"objective", std::string("formula f=") + formula}});
        INFO(std::string(formula));
        CHECK(result.status == "optimal");
        CHECK(result.value == near(optimum, 1e-7));
    }
}

TEST_CASE("many extra variables leave a proof") {
    // The nearest point to (1, ..., 1) with a 1-norm of 1.3 has all its entries at 1.3 / 20.
    const Result result = solve({{"objective", "formula f=sum(i=1..20,(w[i]-1)^2)"},
                                 {"constraint", "formula where=sum(i=1..20,abs(w[i]))<=1.3"},
                                 {"method", "primal-dual"}});
    CHECK(result.status == "optimal");
    CHECK(result.value == near(20 * 0.935 * 0.935, 1e-7));
}

TEST_CASE("the point does not run off along a ray of solutions") {
    const Result result = solve({{"objective", "formula f=1+max(abs(x-y-0.1),abs(x-y+z-0.3))"},
                                 {"constraint", "formula where=x+y+z>=1"},
                                 {"method", "interior-point"}});
    CHECK(result.status == "optimal");
    CHECK(result.value == near(1, 1e-12));
    CHECK(result.x[0] < 1000);
}
