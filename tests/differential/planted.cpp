#include "planted.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace differential {
namespace {

void add_to(Numbers& sum, double multiple, const Numbers& term) {
    std::transform(sum.begin(), sum.end(), term.begin(), sum.begin(),
                   [&](double s, double t) { return s + multiple * t; });
}

Numbers plus(Numbers sum, double multiple, const Numbers& term) {
    add_to(sum, multiple, term);
    return sum;
}

double length(const Numbers& a) {
    return std::sqrt(dot(a, a));
}

Numbers nonzero_numbers(Dice& dice, int n, int largest) {
    Numbers numbers = dice.numbers(n, largest);
    numbers[dice.between(0, n - 1)] = dice.between(1, largest);
    return numbers;
}

double l1_norm(const Numbers& x) {
    return std::accumulate(x.begin(), x.end(), 0.0, [](double sum, double entry) { return sum + std::abs(entry); });
}

Numbers l1_subgradient(Numbers x, Dice& dice) {
    for (double& entry : x) {
        entry = entry == 0 ? dice.between(-4, 4) / 4.0 : std::copysign(1, entry);
    }
    return x;
}

/// Each of these puts the set around the minimiser, and gives a normal of it there.
Numbers plant_bounds(Planted& p, Dice& dice) {
    Numbers normal(p.n());
    for (int i = 0; i < p.n(); ++i) {
        const int side = dice.among<int>({-1, 0, 0, 1});
        normal[i] = side * dice.between(0, 4);
        p.lower.push_back(p.minimiser[i] - (side < 0 ? 0 : dice.between(1, 9)));
        p.upper.push_back(p.minimiser[i] + (side > 0 ? 0 : dice.between(1, 9)));
    }
    return normal;
}

Numbers plant_polytope(Planted& p, Dice& dice) {
    Numbers normal = dice.one_in(3) ? Numbers(p.n()) : plant_bounds(p, dice);
    if (dice.one_in(3)) {
        const Numbers a = nonzero_numbers(dice, p.n(), 4);
        p.equations.push_back({a, dot(a, p.minimiser)});
        add_to(normal, dice.between(-3, 3), a);
    }
    for (int count = dice.between(1, p.n() + 1); count > 0; --count) {
        const Numbers a = nonzero_numbers(dice, p.n(), 4);
        const bool is_active = dice.one_in(2);
        p.limits.push_back({a, dot(a, p.minimiser) + (is_active ? 0 : dice.between(1, 9))});
        add_to(normal, is_active ? dice.between(0, 3) : 0, a);
    }
    return normal;
}

Numbers plant_ball(Planted& p, Dice& dice) {
    const Numbers outward = nonzero_numbers(dice, p.n(), 4);
    const bool is_active = !dice.one_in(3);
    p.middle = plus(p.minimiser, -1, outward);
    p.radii.assign(p.n(), length(outward) + (is_active ? 0 : 1));
    return times(is_active ? dice.between(1, 2) : 0, outward);
}

Numbers plant_orthant(Planted& p, Dice& dice) {
    Numbers normal(p.n());
    for (int i = 0; i < p.n(); ++i) {
        p.minimiser[i] = std::max(p.minimiser[i], 0.0);
        normal[i] = p.minimiser[i] == 0 ? -dice.between(0, 4) : 0;
    }
    p.lower.assign(p.n(), 0);
    p.upper.assign(p.n(), std::numeric_limits<double>::infinity());
    return normal;
}

Numbers plant_l1_ball(Planted& p, Dice& dice) {
    p.minimiser[0] = dice.between(1, 9);
    p.size = l1_norm(p.minimiser);
    return times(dice.between(0, 3), l1_subgradient(p.minimiser, dice));
}

Numbers plant_simplex(Planted& p, Dice& dice) {
    Numbers normal(p.n(), dice.between(-3, 3));
    for (int i = 0; i < p.n(); ++i) {
        p.minimiser[i] = i > 0 && dice.one_in(3) ? 0 : 1 + std::abs(p.minimiser[i]);
        normal[i] -= p.minimiser[i] == 0 ? dice.between(0, 4) : 0;
        p.size += p.minimiser[i];
    }
    return normal;
}

Numbers plant_set(Planted& p, Dice& dice) {
    switch (p.shape) {
    case Shape::box:
        return plant_bounds(p, dice);
    case Shape::orthant:
        return plant_orthant(p, dice);
    case Shape::ellipsoid:
        return plant_ball(p, dice);
    case Shape::l1_ball:
        return plant_l1_ball(p, dice);
    case Shape::simplex:
        return plant_simplex(p, dice);
    case Shape::polytope:
        return plant_polytope(p, dice);
    default:
        return Numbers(p.n());
    }
}

/// Each of these adds terms with a subgradient at the minimiser that cancels `rest`.
void plant_sum(Planted& p, Dice& dice, Numbers rest) {
    for (int count = dice.between(p.n(), 3 * p.n()); count > 0; --count) {
        const Numbers a = nonzero_numbers(dice, p.n(), 5);
        const double residual = dice.one_in(2) ? 0 : dice.between(-9, 9);
        const double weight = dice.between(1, 3);
        p.rows.push_back({a, dot(a, p.minimiser) - residual, weight});
        add_to(rest, weight * (residual == 0 ? dice.between(-4, 4) / 4.0 : std::copysign(1, residual)), a);
    }
    if (p.loss == Loss::squares) {
        p.curvature = Numbers(p.n(), 1);
        p.centre = plus(p.minimiser, 0.5, rest);
    } else if (length(rest) > 0) {
        p.rows.push_back({rest, dot(rest, p.minimiser) + dice.between(1, 9)});
    }
}

void plant_largest(Planted& p, Dice& dice, Numbers rest) {
    const double level = dice.between(1, 9);
    // The active rows have weights of 1/16, but for the last, whose weight is what is left.
    const int active = dice.among<int>({0, 8, 12, 14});
    for (int count = active + dice.between(0, p.n()); count > 0; --count) {
        const Numbers a = nonzero_numbers(dice, p.n(), 5);
        p.rows.push_back({a, dot(a, p.minimiser) - (count <= active ? level : level * dice.between(-3, 3) / 4)});
        add_to(rest, count <= active ? 1.0 / 16 : 0, a);
    }
    const Numbers last = times(-16.0 / (16 - active), rest);
    p.rows.push_back({last, dot(last, p.minimiser) - level});
}

void plant_distances(Planted& p, Dice& dice, const Numbers& rest) {
    for (int count = dice.between(1, 4); count > 0; --count) {
        const Numbers offset = nonzero_numbers(dice, p.n(), 5);
        const double weight = dice.between(1, 3);
        p.rows.push_back({plus(p.minimiser, dice.between(1, 3), offset), 0, weight});
        p.rows.push_back({plus(p.minimiser, -dice.between(1, 3), offset), 0, weight});
    }
    if (dice.one_in(3)) {
        p.rows.push_back({p.minimiser, 0, 1});
    }
    if (length(rest) > 0) {
        p.rows.push_back({plus(p.minimiser, 1, rest), 0, length(rest)});
    }
}

} // namespace

double dot(const Numbers& a, const Numbers& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

Numbers times(double multiple, Numbers numbers) {
    for (double& number : numbers) {
        number *= multiple;
    }
    return numbers;
}

Numbers Dice::numbers(int count, int largest) {
    Numbers drawn(count);
    std::generate(drawn.begin(), drawn.end(), [&] { return between(-largest, largest); });
    return drawn;
}

double Planted::evaluate(const Numbers& x, Numbers& slope) const {
    double sum = 0;
    slope.assign(x.size(), 0);
    for (const Row& row : rows) {
        if (loss == Loss::distances) {
            const Numbers offset = plus(x, -1, row.a);
            const double distance = length(offset);
            sum += row.weight * distance;
            add_to(slope, distance > 0 ? row.weight / distance : 0, offset);
        } else if (const double residual = row.at(x); loss != Loss::largest) {
            sum += row.weight * std::abs(residual);
            add_to(slope, std::copysign(row.weight, residual), row.a);
        } else if (std::abs(residual) > sum) {
            sum = std::abs(residual);
            slope = times(std::copysign(1, residual), row.a);
        }
    }
    for (std::size_t i = 0; i < curvature.size(); ++i) {
        sum += curvature[i] * (x[i] - centre[i]) * (x[i] - centre[i]);
        slope[i] += 2 * curvature[i] * (x[i] - centre[i]);
    }
    for (std::size_t i = 0; i < x.size(); ++i) {
        slope[i] += std::copysign(l1, x[i]);
    }
    return sum + l1 * l1_norm(x);
}

double Planted::value(const Numbers& x) const {
    Numbers slope;
    return evaluate(x, slope);
}

double Planted::violation(const Numbers& x) const {
    double worst = 0;
    for (std::size_t i = 0; i < lower.size(); ++i) {
        worst = std::max({worst, lower[i] - x[i], x[i] - upper[i]});
    }
    for (const Row& limit : limits) {
        worst = std::max(worst, limit.at(x) / (1 + length(x)));
    }
    for (const Row& equation : equations) {
        worst = std::max(worst, std::abs(equation.at(x)) / (1 + length(x)));
    }
    if (shape == Shape::ellipsoid) {
        Numbers offset = plus(x, -1, middle);
        std::ranges::transform(offset, radii, offset.begin(), std::divides());
        return length(offset) - 1;
    }
    if (shape == Shape::simplex) {
        return std::max(-*std::ranges::min_element(x), std::abs(std::accumulate(x.begin(), x.end(), -size)));
    }
    return shape == Shape::l1_ball ? l1_norm(x) - size : worst;
}

Planted plant(Dice& dice) {
    Planted p;
    p.loss = dice.among<Loss>({Loss::absolute, Loss::absolute, Loss::squares, Loss::largest, Loss::distances});
    p.shape = dice.among<Shape>({Shape::free, Shape::free, Shape::box, Shape::box, Shape::orthant, Shape::ellipsoid,
                                 Shape::l1_ball, Shape::simplex, Shape::polytope, Shape::polytope});
    p.minimiser = dice.numbers(dice.one_in(10) ? dice.between(7, 16) : dice.between(1, 6), 9);
    Numbers normal = plant_set(p, dice);
    p.l1 = dice.one_in(6) ? dice.between(1, 3) : 0;
    add_to(normal, p.l1, l1_subgradient(p.minimiser, dice));
    if (p.loss == Loss::largest) {
        plant_largest(p, dice, normal);
    } else if (p.loss == Loss::distances) {
        plant_distances(p, dice, normal);
    } else {
        plant_sum(p, dice, normal);
    }
    return p;
}

} // namespace differential
