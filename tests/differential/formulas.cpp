#include "formulas.hpp"

#include "support/solve.hpp"

#include <cmath>

namespace differential {
namespace {

/// The texts that `piece` makes of each variable's name and index, joined.
template <class Piece> std::string over_variables(std::size_t count, const char* separator, Piece piece) {
    std::string text;
    for (std::size_t i = 0; i < count; ++i) {
        text += (i > 0 ? separator : "") + piece("x" + std::to_string(i + 1), i);
    }
    return text;
}

std::string distance_text(const Numbers& point) {
    const auto offset = [&](const std::string& x, std::size_t i) { return x + "-" + number_text(point[i]); };
    return "norm(" + over_variables(point.size(), ",", offset) + ")";
}

std::string l1_text(int n) {
    return "(" + over_variables(n, "+", [](const std::string& x, std::size_t) { return "abs(" + x + ")"; }) + ")";
}

std::string ellipsoid_text(const Planted& p, bool as_norm) {
    const auto offset = [&](const std::string& x, std::size_t i) {
        return "((" + x + "-" + number_text(p.middle[i]) + ")/" + number_text(p.radii[i]) + (as_norm ? ")" : ")^2");
    };
    return (as_norm ? "norm(" : "(") + over_variables(p.n(), as_norm ? "," : "+", offset) + ")<=1";
}

} // namespace

std::string number_text(double value) {
    return "(" + test::commas({value}) + ")";
}

std::string numbered_names(const std::string& stem, int count) {
    return over_variables(count, ",", [&](const std::string&, std::size_t i) { return stem + std::to_string(i + 1); });
}

std::string row_text(const Row& row) {
    const auto product = [&](const std::string& x, std::size_t i) { return number_text(row.a[i]) + "*" + x; };
    return over_variables(row.a.size(), "+", product) + "-" + number_text(row.b);
}

std::string objective_text(const Planted& p) {
    std::string text = "0";
    for (const Row& row : p.rows) {
        const std::string term = p.loss == Loss::distances ? distance_text(row.a) : "abs(" + row_text(row) + ")";
        text += p.loss == Loss::largest ? "," + term : "+" + number_text(row.weight) + "*" + term;
    }
    text = p.loss == Loss::largest ? "max(" + text + ")" : text;
    text += over_variables(p.curvature.size(), "", [&](const std::string& x, std::size_t i) {
        return "+" + number_text(p.curvature[i]) + "*(" + x + "-" + number_text(p.centre[i]) + ")^2";
    });
    return p.l1 > 0 ? text + "+" + number_text(p.l1) + "*" + l1_text(p.n()) : text;
}

std::string set_text(const Planted& p, Dice& dice) {
    if (p.shape == Shape::ellipsoid) {
        return ellipsoid_text(p, dice.one_in(2));
    }
    if (p.shape == Shape::l1_ball) {
        return l1_text(p.n()) + "<=" + number_text(p.size);
    }
    if (p.shape == Shape::simplex) {
        return row_text({Numbers(p.n(), 1), p.size}) + "=0" +
               over_variables(p.n(), "", [](const std::string& x, std::size_t) { return ";" + x + ">=0"; });
    }
    std::string text = over_variables(p.lower.size(), "", [&](const std::string& x, std::size_t i) {
        return ";" + number_text(p.lower[i]) + "<=" + x +
               (std::isinf(p.upper[i]) ? "" : "<=" + number_text(p.upper[i]));
    });
    for (const Row& limit : p.limits) {
        text += ";" + row_text(limit) + "<=0";
    }
    for (const Row& equation : p.equations) {
        text += ";" + row_text(equation) + "=0";
    }
    return text.substr(1);
}

} // namespace differential
