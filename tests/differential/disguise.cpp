#include "disguise.hpp"

#include <cmath>

namespace differential {
namespace {

void choose_variables(Disguised& d, Dice& dice) {
    const Planted& p = d.problem;
    // Norms survive only one unit for all, and what is tied to the origin survives no shift.
    const bool has_l1_norm = p.shape == Shape::l1_ball || p.shape == Shape::simplex || p.l1 > 0;
    const bool may_mix = !has_l1_norm && p.loss != Loss::distances;
    const bool is_mixed = may_mix && dice.one_in(3);
    const double common = dice.one_in(3) ? power_of_two(dice) : 1;
    const bool is_shifted = !has_l1_norm && p.shape != Shape::orthant && dice.one_in(3);
    for (int i = 0; i < p.n(); ++i) {
        d.unit.push_back(is_mixed ? power_of_two(dice) : common);
        // A larger shift would leave the values fewer digits than are asked of them.
        d.shift.push_back(is_shifted ? dice.between(-1, 1) * std::ldexp(1, dice.between(10, 22)) : 0);
    }
    d.cost = dice.one_in(3) ? power_of_two(dice) : 1;
}

void move(const Disguised& d, Numbers& x) {
    for (std::size_t i = 0; i < x.size(); ++i) {
        x[i] = d.unit[i] * (x[i] + d.shift[i]);
    }
}

void move(const Disguised& d, Row& row, double factor) {
    row.b = factor * (row.b + dot(row.a, d.shift));
    for (std::size_t i = 0; i < row.a.size(); ++i) {
        row.a[i] *= factor / d.unit[i];
    }
}

void disguise_objective(Disguised& d, Dice& dice) {
    Planted& p = d.problem;
    if (dice.one_in(4)) {
        p.rows.front().weight /= p.loss == Loss::largest ? 1 : 2;
        p.rows.push_back(p.rows.front());
    }
    const bool scales_rows = dice.one_in(4);
    for (Row& row : p.rows) {
        if (p.loss == Loss::distances) {
            move(d, row.a);
            row.weight *= d.cost / d.unit.front();
        } else {
            const double factor = p.loss == Loss::largest ? d.cost : scales_rows ? power_of_two(dice) : 1;
            move(d, row, factor);
            row.weight *= d.cost / factor;
        }
    }
    p.l1 *= d.cost / d.unit.front();
    move(d, p.centre);
    for (std::size_t i = 0; i < p.curvature.size(); ++i) {
        p.curvature[i] *= d.cost / (d.unit[i] * d.unit[i]);
    }
}

void disguise_set(Disguised& d, Dice& dice) {
    Planted& p = d.problem;
    const double looseness = p.shape != Shape::orthant && dice.one_in(3) ? std::ldexp(1, dice.between(10, 40)) : 0;
    for (std::size_t i = 0; i < p.lower.size(); ++i) {
        p.lower[i] -= p.lower[i] < p.minimiser[i] ? looseness : 0;
        p.upper[i] += p.upper[i] > p.minimiser[i] ? looseness : 0;
    }
    d.loosened.lower = p.lower;
    d.loosened.upper = p.upper;
    if (!p.limits.empty() && dice.one_in(4)) {
        p.limits.push_back(p.limits.front());
    }
    const bool scales_limits = dice.one_in(3);
    for (std::vector<Row>* rows : {&p.limits, &p.equations}) {
        for (Row& row : *rows) {
            move(d, row, scales_limits ? power_of_two(dice) : 1);
        }
    }
    for (std::size_t i = 0; i < p.radii.size(); ++i) {
        p.radii[i] *= d.unit[i];
    }
    move(d, p.lower);
    move(d, p.upper);
    move(d, p.middle);
    p.size *= d.unit.front();
}

} // namespace

double power_of_two(Dice& dice) {
    return std::ldexp(1, dice.between(-30, 40));
}

Numbers Disguised::original_of(const Numbers& y) const {
    Numbers x(y.size());
    for (std::size_t i = 0; i < y.size(); ++i) {
        x[i] = y[i] / unit[i] - shift[i];
    }
    return x;
}

Disguised disguise(const Planted& original, Dice& dice) {
    Disguised d;
    d.problem = d.loosened = original;
    choose_variables(d, dice);
    disguise_objective(d, dice);
    disguise_set(d, dice);
    // A step from the minimiser in one variable stays on every kink that does not involve it.
    if (dice.one_in(3)) {
        d.start = original.minimiser;
        d.start[dice.between(0, original.n() - 1)] += dice.between(-3, 3);
        move(d, d.start);
    }
    move(d, d.problem.minimiser);
    return d;
}

} // namespace differential
