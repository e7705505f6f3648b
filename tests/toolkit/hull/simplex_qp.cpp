#include "support/test.hpp"

#include <subgrad/cpp/random.hpp>
#include <subgrad/toolkit/hull/simplex_qp.hpp>

using namespace test;

namespace {

sg::Vector pair(double x, double y) {
    return sg::Vector{{x, y}};
}

sg::Vector gaussian(sg::Index n, sg::Random& random) {
    sg::Vector vector(n);
    std::generate(vector.begin(), vector.end(), [&] { return random.normal(); });
    return vector;
}

} // namespace

TEST_CASE("the nearest point of Wolfe's triangle") {
    sg::hull::SimplexQp qp(2, 1);
    qp.add_point(pair(0, 2));
    qp.add_point(pair(3, 0));
    qp.add_point(pair(-2, 1));
    qp.solve();
    CHECK((qp.combination() - pair(3.0 / 26, 15.0 / 26)).norm() < 1e-15);
    CHECK(qp.weight(0) == 0);
    CHECK_FALSE(qp.solve());

    qp.drop_unused();
    CHECK(qp.size() == 2);
    qp.solve(pair(5, 0));
    CHECK((qp.combination() - pair(3, 0)).norm() < 1e-15);
}

TEST_CASE("a ray has no limit on its weight") {
    sg::hull::SimplexQp qp(2, 1);
    qp.add_ray(pair(-1, 0));
    qp.add_ray(pair(0, 1));
    qp.add_point(pair(7, 2));
    qp.solve();
    CHECK(qp.weight(0) == near(7));
    CHECK((qp.residual() - pair(0, 2)).norm() < 1e-14);
}

TEST_CASE("a vector far shorter than its parts is resolved") {
    sg::hull::SimplexQp qp(2, 1);
    qp.add_point(pair(1, 3e-12));
    qp.add_point(pair(-1, 3e-12));
    qp.add_point(pair(0.5, 1e-12));
    qp.add_point(pair(-0.5, 1e-12));
    qp.solve();
    CHECK(qp.combination()[1] == near(1e-12, 1e-3));
}

TEST_CASE("with costs and dependent points, warm solves meet the conditions of optimality") {
    sg::Random random(1);
    for (const sg::Index n : {1, 2, 6}) {
        sg::hull::SimplexQp qp(n, 1);
        std::vector<sg::Vector> points;
        for (int i = 0; i < 20; ++i) {
            points.push_back(i % 5 == 4 ? points.front() : gaussian(n, random));
            qp.add_point(points.back());
        }
        for (int round = 0; round < 10; ++round) {
            const sg::Vector costs = gaussian(qp.size(), random) / 4;
            for (sg::Index i = 0; i < qp.size(); ++i) {
                qp.set_cost(i, costs[i]);
            }
            const sg::Vector target = gaussian(n, random);
            qp.solve(target);
            const sg::Vector residual = qp.combination() - target;
            const double level = qp.combination().dot(residual) + qp.combined_cost();
            double total = 0;
            sg::Index i = 0;
            for (const sg::Vector& point : points) {
                CHECK(point.dot(residual) + costs[i] >= level - 1e-12);
                total += std::abs(qp.weight(i++));
            }
            CHECK(total == near(1));
        }
    }
}

TEST_CASE("the answer stays in the hull when the target is distant") {
    sg::hull::SimplexQp qp(2, 1);
    qp.add_point(pair(1, 0));
    qp.add_point(pair(0, 1));
    for (const double far : {1e6, 1e9, 7e11}) {
        qp.solve(pair(far, far));
        CHECK(qp.combination().lpNorm<1>() == near(1, 1e-15));
    }
}
