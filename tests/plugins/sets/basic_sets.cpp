#include "oracle.hpp"
#include "support/functions.hpp"

#include <subgrad/cpp/random.hpp>

using namespace test;

TEST_CASE("each set states what it can do") {
    CHECK(Oracle("free", 2).has(SG_TRAIT_FREE | SG_TRAIT_BOX | SG_TRAIT_PROJECTION));
    CHECK_FALSE(Oracle("free", 2).has(SG_TRAIT_LMO));
    CHECK(Oracle("box lower=-inf upper=inf", 2).has(SG_TRAIT_FREE));
    CHECK(Oracle("box lower=0 upper=1", 2).has(SG_TRAIT_BOX | SG_TRAIT_LMO | SG_TRAIT_BOUNDED));
    CHECK(Oracle("box lower=0 upper=3,4", 2).info().diameter == near(5));
    CHECK(Oracle("box lower=0 upper=1", 2).info().tolerance == 0);
    CHECK(Oracle("box lower=0 upper=1,inf", 2).info().traits == (SG_TRAIT_BOX | SG_TRAIT_PROJECTION));
    CHECK(Oracle("ball", 2).info().traits == (SG_TRAIT_PROJECTION | SG_TRAIT_LMO | SG_TRAIT_BOUNDED));
}

TEST_CASE("a box clamps, and a side that is left out is open") {
    const Oracle box("box lower=1,-inf,0 upper=2,5,0", 3);
    CHECK(box.project({0, -1e308, 7}) == Point{1, -1e308, 0});
    CHECK(box.violation({0.5, 8, 0}) == 3);
    CHECK(Oracle("box upper=1", 2).project({-9, 9}) == Point{-9, 1});
    CHECK(Oracle("box lower=-1 upper=2", 2).lmo({1e-320, -3}) == Point{-1, 2});
}

TEST_CASE("a box with no bounds is the one that the objective suggests") {
    const Point lower{-1, -2};
    const Point upper{3, 4};
    CHECK(Oracle("box", 2, lower.data(), upper.data()).project({-9, 9}) == Point{-1, 4});
    const Result refused = solve(linear({1}), {{"set", "box"}, {"step", "constant"}});
    CHECK(refused.status == "error");
    CHECK(refused.message == containing("suggests no box"));
}

TEST_CASE("an empty set is refused, naming the entry") {
    for (const auto& [set, culprit] : {std::pair{"box lower=0,3 upper=1,2", "entry 2 (x2)"},
                                       {"box lower=inf,0", "entry 1 (x1)"},
                                       {"box upper=0,-inf", "entry 2 (x2)"},
                                       {"ball radius=-1", "radius"},
                                       {"ball center=1e308,0 radius=1e308", "largest number"}}) {
        const Result result = solve(linear({1, 1}), {{"set", set}, {"step", "constant"}});
        CHECK(result.status == "error");
        CHECK(result.message == containing(culprit));
    }
}

TEST_CASE("a ball projects and minimises at any scale") {
    for (const double radius : {1e-300, 1.0, 1e300}) {
        const Oracle ball("ball radius=" + commas({5 * radius}), 2);
        for (const double scale : {0x1p-1070, 1.0, 4e307}) {
            CHECK(max_difference(ball.lmo({3 * scale, -4 * scale}), {-3 * radius, 4 * radius}) < 1e-14 * radius);
        }
        CHECK(max_difference(ball.project({30 * radius, 40 * radius}), {3 * radius, 4 * radius}) < 1e-14 * radius);
        CHECK(ball.project({radius, radius}) == Point{radius, radius});
    }
    CHECK(Oracle("ball center=-1e308 radius=5e307", 1).project({1e308})[0] == near(-5e307));
}

TEST_CASE("a zero vector and random ones give feasible, stable and optimal answers") {
    sg::Random random(1);
    for (const char* text : {"box lower=-1,2,3 upper=1,2,9", "ball", "ball radius=0", "ball center=1,-2,3 radius=0.3",
                             "ball center=1e9 radius=1e-3"}) {
        CAPTURE(std::string(text));
        const Oracle set(text, 3);
        Point v{0, 0, 0};
        for (int trial = 0; trial < 200; ++trial) {
            const Point nearest = set.project(v);
            const Point lowest = set.lmo(v);
            CHECK(set.violation(nearest) == 0);
            CHECK(set.violation(lowest) == 0);
            CHECK(set.project(nearest) == nearest);

            const Point other = set.lmo({random.normal(), random.normal(), random.normal()});
            double rise = 0;
            double angle = 0;
            for (std::size_t i = 0; i < 3; ++i) {
                rise += v[i] * (other[i] - lowest[i]);
                angle += (v[i] - nearest[i]) * (other[i] - nearest[i]);
            }
            const double slack = 100 * set.info().tolerance;
            CHECK(rise >= -slack);
            CHECK(angle <= slack * max_difference(v, nearest));
            v = {random.uniform(-5, 5), random.uniform(-5, 5), random.uniform(-5, 5)};
        }
    }
}
