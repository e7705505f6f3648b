// Each problem suits another of the methods that take turns. The optima are worked out on paper.
#include "support/functions.hpp"
#include "support/test.hpp"

#include <subgrad/cpp/random.hpp>

#include <algorithm>

using namespace test;

namespace {

/// max_i (A x)_i for a random skew-symmetric A. The game is fair, so its value on the simplex is 0.
Callback fair_game(std::size_t n) {
    sg::Random random(1);
    std::vector<std::vector<double>> a(n, std::vector<double>(n));
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            a[i][j] = random.normal();
            a[j][i] = -a[i][j];
        }
    }
    const auto function = [a](std::span<const double> x, std::span<double> g) {
        double highest = -HUGE_VAL;
        for (const std::vector<double>& row : a) {
            if (const double payoff = std::inner_product(row.data(), row.data() + row.size(), x.data(), 0.0);
                payoff > highest) {
                highest = payoff;
                std::ranges::copy(row, g.begin());
            }
        }
        return highest;
    };
    return {.dimension = static_cast<int>(n), .function = function, .convex = true};
}

} // namespace

TEST_CASE("a method that converges fast keeps the turn") {
    const Result result = solve({{"objective", "chained-crescent-1 n=5000"}});
    CHECK(result.status == "converged");
    CHECK(result.value < 1e-12);
    CHECK(result.counters.at("lbfgs_iterations") == static_cast<double>(result.iterations));
}

TEST_CASE("bundle proves the value of a matrix game of more than 100 strategies, and the run repeats") {
    const Result result = solve(fair_game(110), {{"set", "simplex"}, {"max-evaluations", "3000"}});
    CHECK(result.status == "optimal");
    CHECK(std::abs(result.value) < 1e-9);
    CHECK(result.counters.at("bundle_iterations") > 0);
    CHECK(solve(fair_game(110), {{"set", "simplex"}, {"threads", "3"}}).x == result.x);
}

TEST_CASE("volume gets most of the turns where thousands of kinks meet") {
    // The sum of (x_i - y_i)^2 / 2 + |x_i|, whose terms have the least values y^2 / 2 up to |y| = 1, then |y| - 1/2.
    constexpr int n = 4100;
    sg::Random random(2);
    std::vector<double> y(n);
    double optimum = 0;
    for (double& each : y) {
        each = random.normal();
        optimum += std::abs(each) <= 1 ? each * each / 2 : std::abs(each) - 0.5;
    }
    const auto shrinkage = [targets = y.data()](std::span<const double> point, std::span<double> slope) {
        const double* x = point.data();
        double* g = slope.data();
        double sum = 0;
        for (int i = 0; i < n; ++i) {
            const double sign = x[i] < 0 ? -1 : 1;
            g[i] = x[i] - targets[i] + sign;
            sum += (x[i] - targets[i]) * (x[i] - targets[i]) / 2 + sign * x[i];
        }
        return sum;
    };
    const Result result = solve({.dimension = n, .function = shrinkage},
                                {{"target", commas({optimum * (1 + 1e-5)})}, {"max-evaluations", "5000"}});
    CHECK(result.status == "target");
    CHECK(2 * result.counters.at("volume_iterations") > static_cast<double>(result.iterations));
}
