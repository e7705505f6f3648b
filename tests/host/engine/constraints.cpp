// What the host does with constraint functions, seen through a method that visits the points it is given.
#include "support/test.hpp"

#include <subgrad/subgrad.hpp>

using namespace test;

namespace {

struct Visitor : sg::Method {
    static constexpr sg::About about{"visitor", "Evaluates a list of points, and then gives an outcome."};
    static constexpr sg_traits handled_traits = SG_TRAIT_CONSTRAINTS;
    sg::Vector points = numbers("points", "", nullptr, "One after another.");
    sg::Vector multipliers = numbers("multipliers", "", nullptr, "To report first.");
    std::int64_t outcome = integer("outcome", int{SG_CONVERGED}, nullptr, "The last word.");
    bool projects = boolean("projects", false, "Whether it projects each point first.");

    void start(sg::In /*x*/) const {
        if (multipliers.size() != 0) {
            problem().report_multipliers(multipliers);
        }
    }
    [[nodiscard]] sg::Iteration iterate() const {
        for (sg::Index first = 0; first < points.size(); first += problem().n()) {
            sg::Vector x = points.segment(first, problem().n());
            if (projects) {
                problem().project_exactly(points.segment(first, problem().n()), x);
            }
            static_cast<void>(problem().value(x));
        }
        return {.outcome = static_cast<sg_outcome>(outcome)};
    }
};
SG_COMPONENT(Visitor)

struct Plane : sg::Constraint {
    static constexpr sg::About about{"plane", "3 x + 4 y = 5, with a fault."};
    std::string fault = choice("fault", "none", "none|values-only|unwritten|variable", "What it does wrong.");

    [[nodiscard]] sg::ConstraintInfo info() const {
        return {.functions = {{.flags = SG_FUNCTION_EQUALITY, .variables = {1, fault == "variable" ? 2 : 0}}},
                .values_only = fault == "values-only"};
    }
    void evaluate(sg::In x, sg::Out values, sg::Out subgradients) const {
        values[0] = 3 * x[0] + 4 * x[1] - 5;
        if (subgradients.size() != 0 && fault != "unwritten") {
            subgradients << 4, 3;
        }
    }
};
SG_COMPONENT(Plane)

Result visit(const std::string& where, const std::string& method, const Setup& more = {}) {
    Setup setup = {{"objective", "formula f=x+y"},
                   {"constraint", "formula where=\"" + where + '"'},
                   {"method", "visitor " + method}};
    setup.insert(setup.end(), more.begin(), more.end());
    return trace(setup);
}

double violation_at(const std::string& constraint, const std::string& point) {
    return evaluate({{"objective", "formula f=x+y"}, {"constraint", constraint}, {"start", point}}).violation;
}

} // namespace

TEST_CASE("a method that does not handle constraint functions is refused, and others are named") {
    const Result result = solve({{"objective", "formula f=x+y"}, {"constraint", "plane"}, {"method", "subgradient"}});
    CHECK(result.status == "error");
    CHECK(result.message == containing("does not handle constraint functions"));
    CHECK(result.message == containing("visitor"));
}

TEST_CASE("the violation is a distance, whatever the scale of a row and the origin of a variable") {
    CHECK(violation_at("plane", "1,1") == doctest::Approx(0.4));
    CHECK(violation_at("plane fault=values-only", "1,1") == doctest::Approx(0.4));
    CHECK(violation_at("formula where=3e-12*x+4e-12*y<=5e-12", "1,1") == doctest::Approx(0.4));
    CHECK(violation_at("formula where=3e12*x+4e12*y<=5e12", "1,1") == doctest::Approx(0.4));
    CHECK(violation_at("formula where=3*(x-1e6)+4*y<=5", "1000001,1") == doctest::Approx(0.4));
    CHECK(violation_at("plane", "100,1") == near(1));
    CHECK(violation_at("formula where=0.1*x+0.2*y=0.3", "1,1") == 0);
}

TEST_CASE("a singular slope does not pass for feasibility") {
    CHECK(violation_at("formula where=sqrt(x)>=1", "0,0") > 0.5);
    CHECK(violation_at("formula where=log(x)>=0", "1e-12,0") > 0.5);
}

TEST_CASE("the best point is the best feasible one, and the result has its constraints") {
    const Result result = visit("x*y >= 1; x + 2*y <= 100", "points=4,4,-1,0.5,1,2,3,3");
    CHECK(result.status == "converged");
    CHECK(result.x == std::vector<double>{1, 2});
    CHECK(result.violation == 0);
    CHECK(result.constraint_names == std::vector<std::string>{"x*y >= 1", "x + 2*y <= 100"});
    CHECK(result.constraint_values == std::vector<double>{-1, -95});
    CHECK(std::isnan(result.multipliers.at(0)));
    CHECK(std::isnan(result.records.front().best_value));
    CHECK(result.records.front().columns.at("violation") > 0.5);
    CHECK(result.records.back().columns.at("violation") == 0);
}

TEST_CASE("with multipliers, a point gains nothing by using up the tolerance") {
    const std::string points = "points=1,1.999999999,1,2,1,1.999999999";
    CHECK(visit("x + y >= 3", points).value < 3);
    const Result result = visit("x + y >= 3", points + " multipliers=1");
    CHECK(result.value == 3);
    CHECK(result.multipliers == std::vector<double>{1});
}

TEST_CASE("no outcome contradicts what is known of feasibility") {
    const Result outside = visit("x + y >= 3", "points=1,1,0.5,0");
    CHECK(outside.status == "stalled");
    CHECK(outside.message == containing("No feasible point was found"));
    CHECK(outside.x == std::vector<double>{1, 1});
    CHECK(outside.value == 2);
    const std::string gives_up = sg::concat(" outcome=", int{SG_INFEASIBLE});
    CHECK(visit("x + y >= 3", "points=1,1" + gives_up).status == "infeasible");
    CHECK(visit("x + y >= 3", "points=2,2" + gives_up).status == "stalled");
}

TEST_CASE("plain bounds become part of the set") {
    CHECK(visit("x >= 2; 3*y = 1", "").records.front().x == std::vector<double>{2, 1.0 / 3});
    // The nearest point of the unit disc with x >= 0.6.
    const Result result = visit("x >= 0.6", "points=-3,-3 projects=true", {{"set", "ball radius=1"}});
    CHECK(result.x.at(0) == 0.6);
    CHECK(result.x.at(1) == doctest::Approx(-0.8).epsilon(1e-12));
    CHECK(visit("x >= 0.9; y >= 0.9", "", {{"set", "ball radius=1"}}).notes.at(0) ==
          containing("cannot be intersected"));
}

TEST_CASE("a constraint that is undefined at the start, or faulty, is named") {
    const Result undefined = visit("x + y <= 1; log(x) >= y", "");
    CHECK(undefined.status == "error");
    CHECK(undefined.message == containing("'log(x) >= y'"));
    CHECK(undefined.message == containing("give a start"));
    const auto failure = [](const std::string& constraint) {
        return solve({{"objective", "formula f=x+y"}, {"constraint", constraint}, {"method", "visitor"}}).message;
    };
    CHECK(failure("plane fault=unwritten") == containing("without writing entry 1 of 2 of its subgradients"));
    CHECK(failure("plane fault=variable") == containing("by a number from 0 to 1"));
}
