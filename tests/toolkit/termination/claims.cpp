// Problems that tempt a stopping test into a false claim, or into giving up. The optima are worked out on paper.
#include "support/functions.hpp"
#include "support/test.hpp"

using namespace test;

namespace {

const std::vector<std::string> converging_methods = {"auto", "lbfgs", "r-algorithm", "bundle"};

Result minimise(const std::string& formula, const std::string& method, Setup setup = {}) {
    setup.insert(setup.end(), {{"objective", "formula " + formula}, {"method", method}});
    return solve(setup);
}

} // namespace

TEST_CASE("a start on a saddle, a peak or an inflection is left") {
    struct Case {
        const char* formula;
        double optimum;
    };
    for (const std::string& method : converging_methods) {
        for (const Case& tried : {Case{"f=1+x^3+x^4", 0.89453125}, Case{"f=1-x^3+x^4", 0.89453125},
                                  Case{"f=(x*y-1)^2", 0}, Case{"f=(1e9*x*y-1)^2", 0}, Case{"f=(x*y*z-1)^2", 0},
                                  Case{"f=1e4+(x^2-1)^2+y^2+z^2", 1e4}, Case{"f=(x^2-1)^2+sum(i=1..30,y[i]^2)", 0}}) {
            INFO(method, " on ", std::string(tried.formula));
            CHECK(std::abs(minimise(tried.formula, method).value - tried.optimum) <= 1e-8 * (1 + tried.optimum));
        }
    }
}

TEST_CASE("an inflection on a kink is left") {
    for (const std::string& method : converging_methods) {
        for (const char* formula : {"f=(x^3+6)^2+abs(y)", "f=((x+y)^3+6)^2+abs(x-2*y)+abs(z-x)"}) {
            INFO(method, " on ", std::string(formula));
            CHECK(minimise(formula, method).value <= 1e-8);
        }
    }
}

TEST_CASE("a steep curved kink along which the value falls is no minimum") {
    for (const std::string& method : converging_methods) {
        for (const std::string weight : {"1e2", "1e4", "1e6", "1e8"}) {
            INFO(method, " with ", weight);
            const Result result = minimise("f=x+" + weight + "*abs(x^2+y^2-1)", method, {{"start", "0.6,0.8"}});
            CHECK((result.status == "stalled" || result.value == near(-1, 1e-4)));
        }
    }
}

TEST_CASE("a start that is 0 but for rounding sets no scale") {
    for (const std::string& method : converging_methods) {
        INFO(method);
        CHECK(minimise("f=1+5*abs(x+y)+abs(x-y-3000)+exp(-x)", method, {{"start", "1e-74,0"}}).value == near(1, 1e-6));
    }
}

TEST_CASE("a huge value in a bounded set is not unbounded") {
    const Result result = minimise("f=exp(x) sense=max", "auto", {{"set", "box lower=0 upper=300"}});
    CHECK(result.status == "converged");
    CHECK(result.value == near(std::exp(300)));
    CHECK(minimise("f=max(-x,-1e200)", "auto").status != "unbounded");
}

TEST_CASE("rounding in one steep variable does not excuse an error in another") {
    for (const std::string& method : converging_methods) {
        CAPTURE(method);
        const Result result = minimise("f=1e9*abs(x-1e6)+abs(y-2)+1", method, {{"set", "box lower=0 upper=5e6"}});
        CHECK((result.status == "stalled" || result.value == near(1, 1e-6)));
        CHECK_FALSE(result.bound > 1);
    }
}

TEST_CASE("a run goes on while each subgradient adds a direction") {
    CHECK(minimise("f='max(i=1..n, abs(x[i]-1))' n=600", "bfgs", {{"target", "1e-6"}}).status == "target");
}
