// Nonconvex problems that start at a stationary point, and have no local minimum but their least value.
#include "disguise.hpp"
#include "formulas.hpp"
#include "trials.hpp"

#include <cmath>

namespace differential {
namespace {

/// A function of u and v whose least value is 0, and which is stationary or on a peak where both are 0.
std::string hill(Dice& dice, const std::string& u, const std::string& v) {
    const std::string c = number_text(dice.between(1, 9));
    return dice.among<std::string>({
        "(" + u + "*" + v + "-" + c + ")^2",
        "abs(" + u + "*" + v + "+" + c + ")",
        "(" + u + "^2-" + c + ")^2+" + v + "^2",
        "abs(" + u + "^2+" + v + "^2-" + c + ")",
        "abs(abs(" + u + ")-" + c + ")+abs(" + v + ")",
        "(" + u + "^3+" + c + ")^2+abs(" + v + ")",
    });
}

Trial saddle_trial(Dice& dice) {
    const double common_unit = dice.one_in(3) ? power_of_two(dice) : 1;
    const bool is_shifted = dice.one_in(3);
    Numbers start;
    const auto variable = [&] {
        start.push_back(is_shifted ? common_unit * dice.between(-1, 1) * std::ldexp(1, dice.between(2, 12)) : 0);
        return "((x" + std::to_string(start.size()) + "-" + number_text(start.back()) + ")/" +
               number_text(common_unit) + ")";
    };
    const double optimum = dice.between(0, 9);
    std::string text = number_text(optimum);
    for (int count = dice.between(1, 3); count > 0; --count) {
        const std::string u = variable();
        text += "+" + hill(dice, u, variable());
    }
    const double cost = dice.one_in(3) ? power_of_two(dice) : 1;
    const std::string objective = "formula variables=" + numbered_names("x", static_cast<int>(start.size())) +
                                  " f=" + number_text(cost) + "*(" + text + ")";
    Trial trial = solve_with_any(dice, {{"objective", objective}, {"start", test::commas(start)}},
                                 [](const test::Setup& setup) { return test::solve(setup); });
    trial.text += objective + "\n--start " + test::commas(start) + "\n";
    trial.error = (trial.result.value / cost - optimum) / (1 + optimum);
    trial.bound_error = (trial.result.bound / cost - optimum) / (1 + optimum);
    return trial;
}

} // namespace

TEST_CASE("no claim is made at a planted saddle or peak") {
    check_trials(5, saddle_trial);
}

} // namespace differential
