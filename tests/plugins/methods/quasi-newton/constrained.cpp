#include "functions.hpp"

#include <subgrad/subgrad.hpp>

using namespace test;

namespace {

struct DiamondByLmo : sg::Set {
    static constexpr sg::About about{.name = "diamond-by-lmo", .summary = "The unit ball of the 1-norm."};
    static sg::SetInfo info() { return {.tolerance = 1e-14, .diameter = 2}; }
    static double violation(sg::In x) { return std::max(0.0, x.lpNorm<1>() - 1); }
    static void lmo(sg::In direction, sg::Out vertex) {
        sg::Index largest = 0;
        direction.cwiseAbs().maxCoeff(&largest);
        vertex.setZero();
        vertex[largest] = -std::copysign(1, direction[largest]);
    }
};

struct BallByLmo : sg::Set {
    static constexpr sg::About about{.name = "ball-by-lmo", .summary = "The unit ball."};
    static sg::SetInfo info() { return {.tolerance = 1e-14, .diameter = 2}; }
    static double violation(sg::In x) { return std::max(0.0, x.norm() - 1); }
    static void lmo(sg::In direction, sg::Out point) { point = -direction.normalized(); }
};

/// Solves, and checks that no visit to the objective has a `size` above 1.
template <class Size> Result solve_within(Callback objective, const Setup& setup, Size size) {
    double largest = 0;
    objective.function = [&, inner = objective.function](Point x, Slope g) {
        largest = std::max(largest, size(sg::ConstMap(x.data(), std::ssize(x))));
        return inner(x, g);
    };
    Result result = solve(objective, setup);
    CHECK(largest <= 1 + 1e-14);
    return result;
}

void check_proven(const Result& result, double optimum) {
    CHECK(result.value == near(optimum, 1e-9));
    CHECK(result.bound <= optimum * (1 + 1e-15));
    CHECK(result.bound == near(optimum, 1e-6));
}

} // namespace

SG_COMPONENT(DiamondByLmo)
SG_COMPONENT(BallByLmo)

TEST_CASE("a solution on a box's boundary lies on it exactly, and nothing outside is visited") {
    for (const bool values_only : {false, true}) {
        Callback objective = taxicab({3, -2, 0.25, 7, -0.5}, 0, {1, 2, 3, 0.5, 1});
        objective.values_only = values_only;
        const Result result = solve_within(objective, {{"set", "box lower=-1 upper=1"}},
                                           [](sg::In x) { return x.lpNorm<Eigen::Infinity>(); });
        CHECK(result.value == near(7, values_only ? 1e-7 : 1e-9));
        CHECK(std::vector{result.x[0], result.x[1], result.x[3]} == std::vector{1.0, -1.0, 1.0});
    }
}

TEST_CASE("a box that is one point") {
    const Result result = solve(taxicab({0, 0}), {{"set", "box lower=1,2 upper=1,2"}});
    CHECK(result.status == "optimal");
    CHECK(result.x == std::vector{1.0, 2.0});
    CHECK(result.value == 3);
}

TEST_CASE("a box with one side open") {
    const Result result = solve(taxicab({-1, 2}), {{"set", "box lower=0 upper=inf"}, {"start", "5"}});
    CHECK(result.status == "converged");
    CHECK(result.x[0] == 0);
    CHECK(result.value == near(1, 1e-9));
}

TEST_CASE("a kink on a sphere, by projection and by LMO") {
    // The third coordinate stays on its kink, and the others share what is left of the radius.
    const double optimum = 5 - std::sqrt(2 * (1 - 0.1 * 0.1));
    for (const char* set : {"ball radius=1", "ball-by-lmo"}) {
        CAPTURE(set);
        check_proven(solve_within(taxicab({2, -3, 0.1}), {{"set", set}}, [](sg::In x) { return x.norm(); }), optimum);
    }
}

TEST_CASE("a polytope with only an LMO") {
    // The radius goes to the coordinates in order of weight: 0.25 to the third, and the rest to the second.
    const Callback objective = taxicab({2, -3, 0.25, 1}, 0, {1, 2, 3, 0.5});
    check_proven(solve_within(objective, {{"set", "diamond-by-lmo"}}, [](sg::In x) { return x.lpNorm<1>(); }), 7);
}

TEST_CASE("the accuracy in a ball does not depend on the units") {
    for (const double unit : {1e-6, 1e6}) {
        const Result result =
            solve(rescaled(taxicab({2, -3}), 1 / unit, unit), {{"set", sg::concat("ball radius=", unit)}});
        check_proven(result, (5 - std::sqrt(2.0)) / unit);
    }
}
