// Convex problems whose optimum is known, because they are built from its optimality conditions.
// All their numbers are small multiples of powers of two, so the optimum is exact.
#pragma once

#include <subgrad/cpp/random.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace differential {

using Numbers = std::vector<double>;

double dot(const Numbers& a, const Numbers& b);
Numbers times(double multiple, Numbers numbers);

/// Whole numbers and choices from a seed.
class Dice {
public:
    explicit Dice(std::uint64_t seed) : random_(seed) {}

    int between(int low, int high) {
        return low + static_cast<int>(random_.bits() % static_cast<unsigned>(high - low + 1));
    }
    bool one_in(int count) { return between(1, count) == 1; }
    Numbers numbers(int count, int largest);
    template <class Item> Item among(const std::vector<Item>& items) { return items[random_.bits() % items.size()]; }

private:
    sg::Random random_;
};

/// The function a'x - b, with a weight where it is a term of a sum.
struct Row {
    Numbers a;
    double b = 0;
    double weight = 1;

    [[nodiscard]] double at(const Numbers& x) const { return dot(a, x) - b; }
    [[nodiscard]] Row negated() const { return {times(-1, a), -b, weight}; }
};

enum class Loss : std::uint8_t {
    absolute,  ///< the sum of weight |row|
    squares,   ///< the same, plus curvature |x - centre|^2
    largest,   ///< the largest |row|
    distances, ///< the sum of weight |x - a|
};

enum class Shape : std::uint8_t { free, box, orthant, ellipsoid, l1_ball, simplex, polytope };

struct Planted {
    Loss loss = Loss::absolute;
    std::vector<Row> rows;
    Numbers curvature; ///< for each variable
    Numbers centre;
    double l1 = 0; ///< the weight of the 1-norm of x, which any loss may have besides

    Shape shape = Shape::free;
    Numbers lower; ///< empty where there are no bounds
    Numbers upper;
    Numbers middle; ///< of an ellipsoid, whose axes are those of the variables
    Numbers radii;
    double size = 0;            ///< the radius of an l1 ball, or the total of a simplex
    std::vector<Row> limits;    ///< row <= 0, for a polytope
    std::vector<Row> equations; ///< row = 0, likewise

    Numbers minimiser;

    [[nodiscard]] int n() const { return static_cast<int>(minimiser.size()); }
    /// Also writes a subgradient.
    double evaluate(const Numbers& x, Numbers& slope) const;
    [[nodiscard]] double value(const Numbers& x) const;
    [[nodiscard]] double violation(const Numbers& x) const;
};

Planted plant(Dice& dice);

} // namespace differential
