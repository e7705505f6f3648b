// Seeded properties of random formulas, each built as text and as a C++ function side by side.
#include "common/formula/compile.hpp"
#include "support/test.hpp"

#include <subgrad/cpp/random.hpp>

#include <cctype>

using namespace test;

namespace {

constexpr std::int64_t ample_memory = 1 << 30;

struct Twin {
    std::string text;
    std::function<double(double x, double y)> value;
};

struct Form {
    const char* before;
    const char* between; ///< nullptr for one operand
    const char* after;
    double (*value)(double, double);
};

const std::vector<Form> forms = {
    {"(", " + ", ")", [](double a, double b) { return a + b; }},
    {"(", " - ", ")", [](double a, double b) { return a - b; }},
    {"(", "*", ")", [](double a, double b) { return a * b; }},
    {"(", "/", ")", [](double a, double b) { return a / b; }},
    {"pow(", ", ", ")", [](double a, double b) { return std::pow(a, b); }},
    {"max(", ", ", ")", [](double a, double b) { return std::max(a, b); }},
    {"min(", ", ", ")", [](double a, double b) { return std::min(a, b); }},
    {"norm(", ", ", ")", [](double a, double b) { return std::hypot(a, b); }},
    {"(-", nullptr, ")", [](double a, double) { return -a; }},
    {"(", nullptr, "^2)", [](double a, double) { return a * a; }},
    {"(", nullptr, "^3)", [](double a, double) { return a * a * a; }},
    {"(", nullptr, "^1.5)", [](double a, double) { return std::pow(a, 1.5); }},
    {"(", nullptr, "^-2)", [](double a, double) { return 1 / (a * a); }},
    {"|", nullptr, "|", [](double a, double) { return std::abs(a); }},
    {"sqrt(", nullptr, ")", [](double a, double) { return std::sqrt(a); }},
    {"exp(", nullptr, ")", [](double a, double) { return std::exp(a); }},
    {"log(", nullptr, ")", [](double a, double) { return std::log(a); }},
    {"sin(", nullptr, ")", [](double a, double) { return std::sin(a); }},
    {"cos(", nullptr, ")", [](double a, double) { return std::cos(a); }},
    {"tan(", nullptr, ")", [](double a, double) { return std::tan(a); }},
    {"asin(", nullptr, ")", [](double a, double) { return std::asin(a); }},
    {"acos(", nullptr, ")", [](double a, double) { return std::acos(a); }},
    {"atan(", nullptr, ")", [](double a, double) { return std::atan(a); }},
    {"sinh(", nullptr, ")", [](double a, double) { return std::sinh(a); }},
    {"cosh(", nullptr, ")", [](double a, double) { return std::cosh(a); }},
    {"tanh(", nullptr, ")", [](double a, double) { return std::tanh(a); }},
};

Twin random_twin(sg::Random& random, int depth) {
    if (depth == 0 || random.uniform() < 0.2) {
        const double constant = random.uniform(-2, 2);
        const std::array<Twin, 3> leaves = {
            {{"x", [](double x, double) { return x; }},
             {"y", [](double, double y) { return y; }},
             {sg::concat("(", constant, ")"), [=](double, double) { return constant; }}}};
        return leaves.at(random.bits() % leaves.size());
    }
    const Form& form = forms[random.bits() % forms.size()];
    const Twin a = random_twin(random, depth - 1);
    const Twin b = form.between != nullptr ? random_twin(random, depth - 1) : a;
    return {form.before + a.text + (form.between != nullptr ? form.between + b.text : "") + form.after,
            [=](double x, double y) { return form.value(a.value(x, y), b.value(x, y)); }};
}

/// Calls `visit` with each of many random formulas in x and y.
template <class Visit> void for_random_formulas(int count, Visit&& visit) {
    sg::Random random(7);
    for (int i = 0; i < count; ++i) {
        const Twin twin = random_twin(random, 3);
        INFO(twin.text);
        try {
            formula::Compiled compiled = formula::compile_objective(twin.text + " + 0*x + 0*y", {}, ample_memory);
            visit(twin, compiled.tape, random);
        } catch (const sg::InvalidInput& refused) {
            REQUIRE(refused.what() == containing("no finite value"));
        }
    }
}

sg::Vector random_point(sg::Random& random) {
    return Eigen::Vector2d{random.uniform(-2, 2), random.uniform(-2, 2)};
}

} // namespace

TEST_CASE("random formulas have the values and slopes of the same functions in C++") {
    int compared = 0;
    for_random_formulas(2000, [&](const Twin& twin, formula::Tape& tape, sg::Random& random) {
        const sg::Vector x = random_point(random);
        const double value = tape.evaluate(x);
        const auto slope = [&](double h) {
            return (twin.value(x[0] + h, x[1]) - twin.value(x[0] - h, x[1])) / (2 * h);
        };
        const bool is_tame = std::abs(value) < 100 && std::abs(slope(1e-6) - slope(1e-5)) < 1e-6;
        if (is_tame) {
            sg::Vector g(2);
            tape.subgradient(g);
            REQUIRE(std::abs(value - twin.value(x[0], x[1])) < 1e-7);
            REQUIRE(std::abs(g[0] - slope(1e-6)) < 1e-5 * (1 + std::abs(g[0])));
            ++compared;
        }
    });
    CHECK(compared > 800);
}

TEST_CASE("a formula that is called convex or concave lies on that side of its tangents") {
    int compared = 0;
    for_random_formulas(6000, [&](const Twin& /*twin*/, formula::Tape& tape, sg::Random& random) {
        const double side = tape.shape().convex ? 1 : -1;
        for (int trial = 0; trial < 10 && tape.shape().convex != tape.shape().concave; ++trial) {
            const sg::Vector x = random_point(random);
            const sg::Vector y = random_point(random);
            const double at_y = tape.evaluate(y);
            const double at_x = tape.evaluate(x);
            if (std::abs(at_x) + std::abs(at_y) < 1e6) {
                sg::Vector g(2);
                tape.subgradient(g);
                REQUIRE(side * (at_y - at_x - g.dot(y - x)) > -1e-6);
                ++compared;
            }
        }
    });
    CHECK(compared > 3000);
}

TEST_CASE("a formula that is called convex or concave within a box lies on that side of its tangents there") {
    int sharper = 0;
    for_random_formulas(6000, [&](const Twin& /*twin*/, formula::Tape& tape, sg::Random& random) {
        const sg::Vector lower = random_point(random);
        const sg::Vector upper = lower + random_point(random).cwiseAbs();
        const formula::Shape shape = tape.shape_within(lower, upper);
        const auto inside = [&] {
            return sg::Vector(lower + (upper - lower).cwiseProduct(random_point(random).cwiseAbs() / 2));
        };
        for (int trial = 0; trial < 4; ++trial) {
            const sg::Vector x = inside();
            const sg::Vector y = inside();
            sg::Vector g(2);
            const double at_y = tape.evaluate(y);
            if (const double at_x = tape.evaluate(x, g); std::abs(at_x) + std::abs(at_y) < 1e6) {
                const double above_tangent = at_y - at_x - g.dot(y - x);
                REQUIRE(((!shape.convex || above_tangent > -1e-6) && (!shape.concave || above_tangent < 1e-6)));
                REQUIRE((shape.range.lower - 1e-9 <= at_x && at_x <= shape.range.upper + 1e-9));
                sharper += shape.convex && !tape.shape().convex ? 1 : 0;
            }
        }
    });
    CHECK(sharper > 100);
}

TEST_CASE("bounds on the variables prove more") {
    const auto is_convex = [](const char* text, double lower, double upper) {
        const formula::Tape tape = formula::compile_objective(text, {}, ample_memory).tape;
        CHECK_FALSE(tape.shape().convex);
        return tape.shape_within(sg::Vector::Constant(100, lower), sg::Vector::Constant(100, upper)).convex;
    };
    CHECK(is_convex("1/x + 1/y", 1, 10));
    CHECK_FALSE(is_convex("1/x + 1/y", -1, 10));
    CHECK(is_convex("-1/x + y^-2", -10, -1));
    CHECK(is_convex("sum(i=1..100, (x[i] - 1)^3)", 1, sg::infinity));
    CHECK_FALSE(is_convex("sum(i=1..100, (x[i] - 1)^3)", 0, sg::infinity));
}

TEST_CASE("a long range has the value and the slopes of its terms written out") {
    sg::Random random(3);
    int compared = 0;
    for (int trial = 0; trial < 150; ++trial) {
        std::string term = random_twin(random, 2).text;
        for (std::size_t at = 0; (at = term.find_first_of("xy", at)) != std::string::npos; ++at) {
            if (at == 0 || std::isalpha(term[at - 1]) == 0) {
                term.replace(at, 1, term[at] == 'x' ? "u[i]" : "(v + u[i+1]/i)");
            }
        }
        const std::string function = std::array{"sum", "max", "min", "norm"}.at(trial % 4);
        const std::string rest = " + 0*v + 0*sum(i=1..71, u[i])";
        INFO(function, " of ", term);
        try {
            auto in_bulk =
                formula::compile_objective(sg::concat(function, "(i=1..70, ", term, ")", rest), {}, ample_memory);
            auto unrolled =
                formula::compile_objective(sg::concat(function, "([i=1..70, ", term, "])", rest), {}, ample_memory);
            const sg::Vector x = sg::Vector::NullaryExpr(72, [&] { return random.uniform(0.1, 0.5); });
            sg::Vector g(72);
            sg::Vector expected_g(72);
            const double expected = unrolled.tape.evaluate(x, expected_g);
            const double value = in_bulk.tape.evaluate(x);
            REQUIRE(std::isnan(value) == std::isnan(expected));
            if (std::isfinite(expected)) {
                in_bulk.tape.subgradient(g);
                REQUIRE(std::abs(value - expected) <= 1e-10 * (1 + std::abs(expected)));
                REQUIRE((g - expected_g).norm() <= 1e-10 * (1 + expected_g.norm()));
                compared += in_bulk.tape.program().nodes.size() < 70 ? 1 : 0;
            }
        } catch (const sg::InvalidInput& refused) {
            REQUIRE(refused.what() == containing("no finite value"));
        }
    }
    CHECK(compared > 80);
}

TEST_CASE("common convex forms are recognised") {
    for (const char* text : {"max(x, y)/2 - 3*min(x, 1)", "sqrt(x^2 + (y - 1)^2 + 1)", "log(1 + exp(x) + exp(-y))",
                             "x - log(x) - sqrt(y)", "x*x + |y|^3", "max(0, 1 - x)^2 + 2^y", "1/sqrt(x)",
                             "sum(i=1..99, x[i]*x[i] + (i - 1)*abs(x[i] - y))", "log(sum(i=1..99, i*exp(x[i])))"}) {
        INFO(text);
        CHECK(formula::compile_objective(text, {}, ample_memory).tape.shape().convex);
    }
}

TEST_CASE("constraints are excesses over the objective's variables") {
    const std::vector<std::string> variables = {"x1", "x2", "y"};
    auto constraints =
        formula::compile_constraints("c = 2; 0 <= y <= c; x[i] >= i for i=1..n-1; y = x1", variables, ample_memory);
    std::vector<double> excesses;
    excesses.reserve(constraints.size());
    for (formula::Constraint& constraint : constraints) {
        excesses.push_back(constraint.tape.evaluate(Eigen::Vector3d{10, 20, 5}));
    }
    CHECK(excesses == std::vector<double>{-5, 3, -9, -18, -5});
    CHECK(constraints.back().is_equality);
    for (const char* text : {"z <= 1", "z = 1", "y < 1", "y + 1"}) {
        CHECK_THROWS_AS(formula::compile_constraints(text, variables, ample_memory), sg::InvalidInput);
    }
}
