// inlined-loop FUNCTION N ITERATIONS SIZE: the subgradient method with the steps SIZE / sqrt(k), as one loop with no
// host and no plugin. Prints the seconds, the best value and the length of the best point.
#include <Eigen/Core>

#include <chrono>
#include <cmath>
#include <iostream>
#include <string>

namespace {

using Vector = Eigen::VectorXd;

/// A function of two neighbouring variables, and its slopes.
struct Pair {
    double value;
    double by_first;
    double by_second;
};

constexpr auto lq = [](double a, double b) {
    const double q = a * a + b * b - 1;
    const double active = 0.5 + std::copysign(0.5, q);
    return Pair{active * q - a - b, 2 * active * a - 1, 2 * active * b - 1};
};

constexpr auto cb3 = [](double a, double b) {
    const Pair quartic{a * a * a * a + b * b, 4 * a * a * a, 2 * b};
    const Pair bowl{(2 - a) * (2 - a) + (2 - b) * (2 - b), 2 * (a - 2), 2 * (b - 2)};
    const Pair larger = quartic.value >= bowl.value ? quartic : bowl;
    const double growth = 2 * std::exp(b - a);
    return larger.value >= growth ? larger : Pair{growth, -growth, growth};
};

template <class Function> void descend(Function function, Vector x, long iterations, double size) {
    const auto begin = std::chrono::steady_clock::now();
    const Eigen::Index last = x.size() - 1;
    Vector g(x.size());
    Vector best = x;
    double best_value = INFINITY;
    for (long k = 1;; ++k) {
        double value = 0;
        double from_left = 0;
        for (Eigen::Index i = 0; i < last; ++i) {
            const Pair pair = function(x[i], x[i + 1]);
            value += pair.value;
            g[i] = from_left + pair.by_first;
            from_left = pair.by_second;
        }
        g[last] = from_left;
        if (value < best_value) {
            best_value = value;
            best = x;
        }
        if (k > iterations || g.squaredNorm() == 0) {
            break;
        }
        x -= size / std::sqrt(static_cast<double>(k)) * g;
    }
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - begin;
    std::cout.precision(17);
    std::cout << time.count() << ' ' << best_value << ' ' << best.norm() << '\n';
}

} // namespace

int main(int argc, char** argv) {
    const std::string name = argc == 5 ? argv[1] : "";
    if (name == "chained-lq") {
        descend(lq, Vector::Constant(std::stol(argv[2]), -0.5), std::stol(argv[3]), std::stod(argv[4]));
    } else if (name == "chained-cb3-1") {
        descend(cb3, Vector::Constant(std::stol(argv[2]), 2), std::stol(argv[3]), std::stod(argv[4]));
    } else {
        std::cerr << "usage: inlined-loop chained-lq|chained-cb3-1 N ITERATIONS SIZE\n";
        return 2;
    }
}
