#include "function.hpp"
#include "references.hpp"

#include <subgrad/cpp/random.hpp>

using namespace test;

namespace {

Point scattered(Point centre, double radius, sg::Random& random) {
    for (double& entry : centre) {
        entry += random.uniform(-radius, radius);
    }
    return centre;
}

/// The start, the origin, and the minimiser where one is listed. Kinks meet at these.
std::vector<Point> landmarks(const Function& f, const Reference& reference) {
    const Point& given = reference.minimiser;
    return {f.start(), Point(reference.n, 0),
            given.size() > 1 ? given : Point(reference.n, given.empty() ? 1 : given[0])};
}

void check_differences(const Function& f, const Point& x) {
    constexpr double step = 1e-7;
    Point g(x.size(), NAN);
    const double value = f(x, g.data());
    CHECK(value == about(f(x), 1e-14));
    Point differences(x.size());
    for (std::size_t i = 0; i < x.size(); ++i) {
        Point ahead = x;
        Point behind = x;
        ahead[i] += step;
        behind[i] -= step;
        differences[i] = (f(ahead) - f(behind)) / (ahead[i] - behind[i]);
    }
    const double steepest = max_difference(differences, Point(x.size(), 0));
    CHECK(max_difference(g, differences) <= 1e-5 * steepest + 1e-7 * (1 + std::abs(value)));
}

void check_supports(const Function& f, const Point& x, const std::vector<Point>& others) {
    Point g(x.size(), NAN);
    const double value = f(x, g.data());
    for (const Point& y : others) {
        double plane = value;
        double magnitude = 1 + std::abs(value);
        for (std::size_t i = 0; i < x.size(); ++i) {
            plane += g[i] * (y[i] - x[i]);
            magnitude += std::abs(g[i] * (y[i] - x[i]));
        }
        CHECK(f(y) >= plane - 1e-12 * magnitude);
    }
}

} // namespace

TEST_CASE("the subgradients of test functions agree with finite differences") {
    sg::Random random(1);
    for (const Reference& reference : references) {
        if (reference.n > 50) {
            continue;
        }
        INFO(reference.objective);
        const Function f(reference.objective);
        for (const Point& centre : landmarks(f, reference)) {
            for (const double radius : {0.05, 0.2, 0.5, 1.0, 2.0}) {
                check_differences(f, scattered(centre, radius, random));
            }
        }
    }
}

TEST_CASE("the subgradients of convex test functions support them, also at kinks") {
    sg::Random random(2);
    for (const Reference& reference : references) {
        if (!reference.convex || reference.n > 50) {
            continue;
        }
        INFO(reference.objective);
        const Function f(reference.objective);
        std::vector<Point> points = landmarks(f, reference);
        for (const Point& centre : landmarks(f, reference)) {
            for (const double radius : {1e-200, 1e-4, 0.1, 1.0, 3.0}) {
                points.push_back(scattered(centre, radius, random));
            }
            // Whole numbers make ties between pieces.
            for (double& entry : points.emplace_back(scattered(centre, 2, random))) {
                entry = std::round(entry);
            }
        }
        for (const Point& x : points) {
            check_supports(f, x, points);
        }
    }
}

TEST_CASE("test functions have a finite subgradient at their minimiser and wherever the origin has a value") {
    for (const Reference& reference : references) {
        INFO(reference.objective);
        const Function f(reference.objective);
        for (const Point& x : landmarks(f, reference)) {
            Point g(reference.n, NAN);
            if (std::isfinite(f(x, g.data()))) {
                CHECK(max_difference(g, Point(reference.n, 0)) < INFINITY);
            }
        }
    }
}
