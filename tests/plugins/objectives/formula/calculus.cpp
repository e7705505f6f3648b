// Seeded properties of random formulas, each built as text and as a C++ function side by side.
#include "common/formula/compile.hpp"
#include "support/test.hpp"

#include <subgrad/cpp/random.hpp>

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

TEST_CASE("common convex forms are recognised") {
    for (const char* text : {"max(x, y)/2 - 3*min(x, 1)", "sqrt(x^2 + (y - 1)^2 + 1)", "log(1 + exp(x) + exp(-y))",
                             "x - log(x) - sqrt(y)", "x*x + |y|^3", "max(0, 1 - x)^2 + 2^y", "1/sqrt(x)"}) {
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
