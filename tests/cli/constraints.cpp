#include "program.hpp"

#include <cmath>

using namespace test;

TEST_CASE("constraints from a problem file and from the command line add up, and eval shows them") {
    const TempFolder folder;
    const std::string file = folder.write("problem.toml", R"(
objective = "formula f=x1+x2+x3"
subject-to = ["0 <= x1 <= 1", "x[i] >= 2 for i=2..3"]
constraint = "formula where=x1*x2=4"
)");
    const Answer answer = ask({"eval", file, "--at", "1,2,3", "--subject-to", "x[i]^2 <= x3 for i=1..2"});
    CHECK(answer.exit_code == 0);
    std::map<std::string, double> values;
    for (const Json& constraint : answer.json.at("constraints")) {
        values[constraint.at("name").get<std::string>()] = constraint.at("value");
    }
    CHECK(values == std::map<std::string, double>{{"0 <= x1", -1},
                                                  {"x1 <= 1", 0},
                                                  {"x2 >= 2", 0},
                                                  {"x3 >= 2", -1},
                                                  {"x1*x2=4", -2},
                                                  {"x[i]^2 <= x3 #1", -2},
                                                  {"x[i]^2 <= x3 #2", 1}});
    CHECK(answer.number("violation") == doctest::Approx(2 / std::sqrt(5.0)));
}

TEST_CASE("a mistyped name in a constraint is refused with its place") {
    const std::string message = refusal({"eval", "formula", "f=speed+mass", "--subject-to", "mass + sped <= 1"});
    CHECK(message == containing("column 8"));
    CHECK(message == containing("Did you mean 'speed'?"));
}
