#include "support/functions.hpp"
#include "support/test.hpp"

#include <subgrad/subgrad.hpp>

using namespace test;

namespace {

struct CubeByLmo : sg::Set {
    static constexpr sg::About about{.name = "cube-by-lmo", .summary = "The unit ball of the largest magnitude."};
    static sg::SetInfo info() { return {.tolerance = 1e-14, .diameter = 4}; }
    static double violation(sg::In x) { return std::max(0.0, x.lpNorm<Eigen::Infinity>() - 1); }
    static void lmo(sg::In direction, sg::Out vertex) {
        vertex = direction.unaryExpr([](double entry) { return -std::copysign(1.0, entry); });
    }
};

/// Fails the run at any point that is not allowed.
template <class Allowed> Callback confined(Callback objective, Allowed allowed) {
    objective.function = [=, inner = objective.function](std::span<const double> x, std::span<double> g) {
        if (!allowed(sg::ConstMap(x.data(), std::ssize(x)))) {
            throw std::domain_error("a visit outside the set");
        }
        return inner(x, g);
    };
    return objective;
}

} // namespace

SG_COMPONENT(CubeByLmo)

TEST_CASE("bundle and volume stay in a box, and end exactly on its bounds") {
    const Callback objective =
        confined(l1_distance({-4, 1.5, 7}), [](auto x) { return x.minCoeff() >= 1.1 && x.maxCoeff() <= 2.9; });
    for (const char* method : {"bundle", "volume"}) {
        const Result result =
            solve(objective, {{"method", method}, {"set", "box lower=1.1 upper=2.9"}, {"start", "2"}});
        CHECK(result.x.at(0) == 1.1);
        CHECK(result.x.at(1) == near(1.5, 1e-7));
        CHECK(result.x.at(2) == 2.9);
        const Result point = solve(l1_distance({0, 0}), {{"method", method}, {"set", "box lower=1,2 upper=1,2"}});
        CHECK(point.value == 3);
        CHECK((point.status == "optimal" || point.status == "converged"));
    }
}

TEST_CASE("bundle handles thousands of active bounds") {
    constexpr int n = 3000;
    std::vector<double> corner(n, -1);
    corner[0] = 0.25;
    corner[1] = 3;
    const Result result = solve(l1_distance(corner), {{"method", "bundle"}, {"set", "orthant"}, {"start", "1"}});
    CHECK(result.status == "converged");
    CHECK(result.value == near(n - 2, 1e-9));
    CHECK(std::ranges::count(result.x, 0) == n - 2);
}

TEST_CASE("bundle proves the optimum over other sets, from inside them") {
    const auto check = [](const char* set, double optimum, auto size) {
        CAPTURE(std::string(set));
        const Callback objective = confined(l1_distance({3, -3, 0.25}), [=](auto x) { return size(x) <= 1 + 1e-13; });
        const Result result = solve(objective, {{"method", "bundle"}, {"set", set}});
        CHECK(result.status == "optimal");
        CHECK(result.value == near(optimum, 1e-9));
        CHECK(result.bound <= optimum * (1 + 1e-15));
    };
    check("ball radius=1", 6 - std::sqrt(2 * (1 - 0.25 * 0.25)), [](auto x) { return x.norm(); });
    check("l1-ball radius=1", 5.25, [](auto x) { return x.cwiseAbs().sum(); });
    check("simplex total=1", 5.25, [](auto x) { return x.cwiseAbs().sum(); });
    check("cube-by-lmo", 4, [](auto x) { return x.cwiseAbs().maxCoeff(); });
}
