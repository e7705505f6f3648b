// An objective: f(x) = max |x_i - i|, with i from 1 to n.
#include <subgrad/subgrad.hpp>

struct MyObjective : sg::Objective {
    static constexpr sg::About about{.name = "chebyshev", .summary = "The largest distance of any x_i from i."};
    std::int64_t n = integer("n", 3, "[1, 1000000]", "The number of variables.");

    sg::ObjectiveInfo info() const { return {.dimension = n, .convex = true}; }

    double evaluate(sg::In x, sg::Out g) const {
        sg::Index worst = 0;
        const double value = (x - sg::Vector::LinSpaced(n, 1, n)).cwiseAbs().maxCoeff(&worst);
        if (g.size() > 0) { // It is empty where only the value is wanted.
            g = sg::Vector::Unit(n, worst) * (value == 0 ? 0 : std::copysign(1.0, x[worst] - (worst + 1)));
        }
        return value;
    }
};

SG_COMPONENT(MyObjective)
