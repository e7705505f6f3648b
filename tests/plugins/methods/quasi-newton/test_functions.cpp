// The optima are those of the literature. Counts have room for another machine's rounding.
#include "functions.hpp"

#include <subgrad/cpp/random.hpp>

using namespace test;

namespace {

struct Instance {
    const char* objective;
    double optimum;
    int best_peer; ///< the fewest evaluations to an error of 1e-4 among NonOpt, LMBM and NLopt
};

const std::vector<Instance> haarala{{"gen-maxq", 0, 401},
                                    {"gen-mxhilb", 0, 252},
                                    {"chained-lq", -49 * std::sqrt(2.0), 162},
                                    {"chained-cb3-1", 98, 119},
                                    {"chained-cb3-2", 98, 61},
                                    {"active-faces", 0, 27},
                                    {"brown2", 0, 45},
                                    {"chained-mifflin2", -34.7951814095476, 654},
                                    {"chained-crescent-1", 0, 91},
                                    {"chained-crescent-2", 0, 381}};

double error(const Result& result, double optimum) {
    return (result.value - optimum) / (1 + std::abs(optimum));
}

} // namespace

TEST_CASE("the ten problems of Haarala et al. are solved to 1e-7, and the run then stops") {
    for (const char* method : {"auto", "r-algorithm"}) {
        for (const Instance& instance : haarala) {
            INFO(std::string(method), " on ", std::string(instance.objective));
            const Result result = solve({{"objective", instance.objective}, {"method", method}});
            CHECK(error(result, instance.optimum) < 1e-7);
            CHECK(result.evaluations < 5000);
        }
    }
}

TEST_CASE("four digits take fewer evaluations than the best of the other solvers needs") {
    double product = 1;
    for (const Instance& instance : haarala) {
        const double target = instance.optimum + 1e-4 * (1 + std::abs(instance.optimum));
        const Result result = solve({{"objective", instance.objective}, {"target", commas({target})}});
        CHECK(result.status == "target");
        product *= static_cast<double>(result.evaluations) / instance.best_peer;
    }
    CHECK(std::pow(product, 0.1) < 0.7);
}

TEST_CASE("random starts reach the same accuracy") {
    sg::Random random(1);
    for (const Instance& instance : std::span(haarala).first(5)) {
        std::vector<double> start(50);
        std::generate(start.begin(), start.end(), [&] { return random.uniform(-5, 5); });
        CAPTURE(std::string(instance.objective));
        CHECK(error(solve({{"objective", instance.objective}, {"start", commas(start)}}), instance.optimum) < 1e-7);
    }
}

TEST_CASE("lbfgs goes on with pairs when its directions run out") {
    const Result result = solve({{"objective", "gen-maxq"}, {"method", "lbfgs directions=3 pairs=10"}});
    CHECK(result.value < 1e-7);
}

TEST_CASE("auto turns to lbfgs with many variables") {
    const double optimum = 2 * 4999;
    const Result result = solve({{"objective", "chained-cb3-2 n=5000"}, {"target", commas({optimum * (1 + 1e-7)})}});
    CHECK(result.status == "target");
    CHECK(result.counters.at("lbfgs_iterations") < 200);
}

TEST_CASE("a large matrix gives the same result on any number of threads") {
    const auto with = [](const char* threads) {
        return solve({{"objective", "gen-maxq n=1500"}, {"max-iterations", "300"}, {"threads", threads}}).x;
    };
    CHECK(with("1") == with("3"));
}

TEST_CASE("values alone solve a problem with many kinks") {
    std::vector<double> centre(20);
    std::generate(centre.begin(), centre.end(), [i = 0]() mutable { return std::sin(++i); });
    Callback objective = taxicab(centre, 1);
    objective.values_only = true;
    CHECK(solve(objective).value == near(1, 1e-7));
}

TEST_CASE("further starts leave a local minimum in a bounded set") {
    // A shallow well at -2 holds the start, and the deep one at 2 drains most of the set.
    const auto wells = [](Point x, Slope g) {
        const double shallow = 2 + 10 * std::abs(x[0] + 2);
        const double deep = 1 + std::abs(x[0] - 2);
        g[0] = shallow < deep ? std::copysign(10, x[0] + 2) : std::copysign(1, x[0] - 2);
        return std::min(shallow, deep);
    };
    for (const char* set : {"box lower=-2.01 upper=3", "ball center=0.495 radius=2.505"}) {
        const Setup setup{{"set", set}, {"start", "-2.005"}};
        const Result result = solve({.function = wells}, setup);
        CHECK(result.status == "converged");
        CHECK(result.value == near(1, 1e-9));
        CHECK(result.message == containing("starts"));
    }
}

TEST_CASE("starts=0 keeps to one descent") {
    const Result one = solve({{"objective", "crescent"}, {"set", "box"}, {"method", "auto starts=0"}});
    CHECK(one.message != containing("from"));
    CHECK(one.evaluations < solve({{"objective", "crescent"}, {"set", "box"}}).evaluations);
}
