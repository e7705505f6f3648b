#include "support/test.hpp"

#include <cmath>
#include <numbers>

using namespace test;

namespace {

std::string formula_of(const std::string& text) {
    return "formula f='" + text + "'";
}

double value_at(const std::string& text, const std::vector<double>& x) {
    const Result result = evaluate(formula_of(text), x);
    INFO(text, ": ", result.message);
    REQUIRE(result.status == "evaluated");
    return result.value;
}

std::string refusal_of(const std::string& text) {
    const Result result = evaluate({{"objective", formula_of(text)}});
    CHECK(result.status == "error");
    return result.message;
}

} // namespace

TEST_CASE("operators bind as in mathematics") {
    CHECK(value_at("-x^2", {3}) == -9);
    CHECK(value_at("x^3^2", {2}) == 512);
    CHECK(value_at("x ** -1", {4}) == 0.25);
    CHECK(value_at("x - 2 - 3", {1}) == -4);
    CHECK(value_at("x / 2 / 4 * 3", {8}) == 3);
    CHECK(value_at("1 + 2*(x - .5e1)", {1}) == -7);
    CHECK(value_at("|x - |y|| + 2*|y|", {1, -4}) == 11);
    CHECK(value_at("α − 2×β", {1, 3}) == -5);
}

TEST_CASE("functions have their usual values") {
    CHECK(value_at("norm(x, y) + 10*norm1(x, y) + 100*norminf(x, y)", {3, -4}) == 475);
    CHECK(value_at("min(x, 2, y) + max(x, 2, y)", {1, 7}) == 8);
    CHECK(value_at("log(exp(x)) + sqrt(pow(x, 4))", {2}) == near(6));
    CHECK(value_at("sin(pi*x) + cos(2*pi*x) + tan(1.5*pi*x)", {1.0 / 6}) == near(2));
    CHECK(value_at("asin(x) + acos(x) + atan(2*x)", {0.5}) == near(0.75 * std::numbers::pi));
    CHECK(value_at("cosh(x) + sinh(x) + tanh(x)", {std::log(2.0)}) == near(2.6));
}

TEST_CASE("ranges, lists and definitions unroll") {
    CHECK(value_at("sum(i=1..3, i*x[i])", {1, 10, 100}) == 321);
    CHECK(value_at("sum(i*x[i] for i in 1:3)", {1, 10, 100}) == 321);
    CHECK(value_at("max(i=1..3, j=i+1..3, x[j] - x[i])", {5, 1, 4}) == 3);
    CHECK(value_at("sum(x[i,j]*j for i=1..2, j=1..2)", {1, 10, 100, 1000}) == 2121);
    CHECK(value_at("a = [3, 1, 4]; r = x^2; sum(i=1..3, |r - a[i]|) + max(a);", {2}) == 8);
    CHECK(value_at("x + sum(i=1..0, y[i]) + prod(i=1..4, i)", {1}) == 25);
    CHECK(evaluate("formula n=4 f=sum(i=1..n,x[i])", {1}).value == 4);
}

TEST_CASE("long ranges nest, depend on each other, and pick from lists") {
    CHECK(value_at("sum(i=1..100, j=i..100, x[i]*j)", {1}) == 338350);
    CHECK(value_at("sum(i=1..100, sum(j=1..i, x[j]))", {1}) == 5050);
    CHECK(value_at("max(i=1..100, sum(j=1..100, x[i,j]*(i - j)))", {1}) == 4950);
    CHECK(value_at("a = [i^2 for i=1..100]; sum(i=1..100, a[101 - i]*x[i])", {1}) == 338350);
    CHECK(value_at("a = [i*x for i=1..100]; sum(i=1..100, a[i])", {1}) == 5050);
    CHECK(value_at("sum(i=1..100, x) + sum(i=1..100, i)*y", {1, 2}) == 10200);
    CHECK(refusal_of("sum(i=1..100, x[i/2])") == containing("and it is 0.5, in term 1 of its range"));
    CHECK(refusal_of("sum(i=1..100, x[i]*log(90 - i))") == containing("column 20: this has no finite value"));
}

TEST_CASE("variables= adds those that the formula lacks") {
    CHECK(evaluate("formula f=y^2 n=2 variables='z, y, s[i] for i=1..n'", {0}).names ==
          Words{"s[1]", "s[2]", "y", "z"});
    CHECK(evaluate("formula f=7 variables=x", {0}).value == 7);
    CHECK(evaluate("formula f='a = 2; a*x' variables=z,a", {0}).message ==
          containing("variables=, column 3: this must be a name that no column or definition has"));
}

TEST_CASE("variables are in natural order") {
    const auto names = [](const std::string& text) { return evaluate(formula_of(text), {0}).names; };
    CHECK(names("x10 + y + x2 + a + B") == Words{"a", "B", "x2", "x10", "y"});
    CHECK(names("x[10] + x[9] + x[-1] + x[-12] + x[0]") == Words{"x[-12]", "x[-1]", "x[0]", "x[9]", "x[10]"});
    CHECK(names("`air flow` + 1") == Words{"air flow"});
}

TEST_CASE("a mistake points at its column and says what would do") {
    CHECK(refusal_of("abs(x + ) + 1") == containing("column 9: a number, a name or '(' is expected, not ')'"));
    CHECK(refusal_of("abs(x + ) + 1") == containing("\n  abs(x + ) + 1\n          ^"));
    CHECK(refusal_of("α + 2x") == containing("column 6: an operator or the end is expected, not 'x'. A product"));
    CHECK(refusal_of("max(x, y") == containing("the ')' that closes column 4"));
    CHECK(refusal_of("x +\n sqr(y)") ==
          containing("line 2, column 2: there is no function 'sqr'. Did you mean 'sqrt'?"));
    CHECK(refusal_of("abs(x, y)") == containing("takes 1 argument, not 2"));
    CHECK(refusal_of("sum(i=1..n, x[i])") == containing("column 10: this must be a known number"));
    CHECK(refusal_of("a = [1, 2]; a[3]*x") == containing("from 1 to 2"));
    CHECK(refusal_of("x <= 1") == containing("--set constraints"));
    CHECK(refusal_of("x + log(0)") == containing("column 5: this has no finite value"));
    CHECK(refusal_of("1 + 2") == containing("no variable"));
    CHECK(refusal_of("") == containing("column 1"));
}

TEST_CASE("what could be misread is refused") {
    CHECK(refusal_of("x² + 1") == containing("column 2: this character"));
    CHECK(refusal_of("e^x") == containing("exp(...)"));
    CHECK(refusal_of("x1 + x[1]") == containing("two variables"));
    CHECK(refusal_of("x[1] + norm(x)") == containing("give a range"));
    CHECK(refusal_of("norm(x, inf)") == containing("finite numbers"));
    CHECK(refusal_of("a = a + 1; a") == containing("already in use"));
}

TEST_CASE("a formula too deep or too large is refused, and a long one is not") {
    CHECK(refusal_of(std::string(100000, '(') + "x") == containing("nested more than 200 deep"));
    CHECK(refusal_of(std::string(100000, '-') + "x") == containing("nested more than 200 deep"));
    CHECK(refusal_of("sum(i=1..1e15, x[i])") == containing("unrolls to more than"));
    CHECK(refusal_of("sum(i=1..1e6, j=1..1e4, x)") == containing("unrolls to more than"));
    std::string sum = "x";
    for (int i = 1; i < 50000; ++i) {
        sum += "+x";
    }
    CHECK(value_at(sum, {1}) == 50000);
}

TEST_CASE("outside its domain a formula is undefined, even inside a max") {
    for (const char* text : {"max(1, log(x))", "max(sqrt(x - 1), 1)", "1/x", "x^-2", "asin(x + 2)^0", "(x - 1)^0.5"}) {
        const Result result = evaluate(formula_of(text), {0});
        CHECK(result.status == "failed");
        CHECK(result.message == containing("undefined here, at column"));
    }
    CHECK(value_at("1/(1 + exp(x))", {1000}) == 0);
}

TEST_CASE("the denoising example pulls its two levels together by the penalty over their lengths") {
    const TempFolder folder;
    run_ok({program(), "solve", source_path("problems/examples/denoise.toml"), "--solution", folder.path("x.csv")});
    const Result levels = evaluate({{"objective", "formula f=sum(i=1..6,x[i])"}, {"start", folder.path("x.csv")}});
    CHECK(max_difference(levels.x, {0.2, 0.2, 0.2, 1.8, 1.8, 1.8}) < 1e-4);
}

TEST_CASE("formulas are solved with no options") {
    const Result kinked = solve({{"objective", formula_of("abs(x - 1) + max(y, -2*y)")}});
    CHECK(max_difference(kinked.x, {1, 0}) < 1e-7);
    const Result logarithmic = solve({{"objective", formula_of("x - log(x)")}, {"start", "5"}});
    CHECK(logarithmic.value == near(1, 1e-9));
    const Result peak = solve({{"objective", formula_of("3 - norm(x - 1, y - 2)") + " sense=max"}});
    CHECK(peak.maximised);
    CHECK(peak.value == near(3, 1e-8));
    CHECK(solve({{"objective", formula_of("norm(x, y)")}}).status == "optimal");
    CHECK(solve({{"objective", formula_of("-abs(x)")}}).status != "optimal");
}

TEST_CASE("an infinite slope at the edge of a domain proves nothing, and does not hold a method back") {
    // The minimum of x - sqrt(c x) is -c/4.
    const Result tiny = solve({{"objective", formula_of("x - sqrt(1e-12*x)")}, {"set", "box lower=0 upper=1"}});
    CHECK_FALSE(tiny.bound > -2.5e-13 * (1 - 1e-6));
    const Result split =
        solve({{"objective", formula_of("sqrt(x) + 2*sqrt(y) - x - y") + " sense=max"}, {"set", "orthant"}});
    CHECK(split.value == near(1.25, 1e-7));
}

TEST_CASE("a run that is stuck at the edge of a domain says so") {
    const Result result = solve(
        {{"objective", formula_of("x^1.5 + x + abs(y - x - 3)")}, {"step", "constant"}, {"max-evaluations", "30"}});
    CHECK(result.notes == containing("no finite value or subgradient"));
}
