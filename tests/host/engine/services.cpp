// What the host does for components: threads, random numbers, inner components and proofs.
#include "support/functions.hpp"
#include "support/test.hpp"

#include <subgrad/subgrad.hpp>

#include <numeric>

using namespace test;

namespace {

struct ParallelSum : sg::Objective {
    static constexpr sg::About about{"parallel-sum", "The sum of the numbers below 1000, each from a task."};

    static sg::ObjectiveInfo info() { return {.dimension = 1}; }
    [[nodiscard]] double evaluate(sg::In x, sg::Out g) const {
        std::vector<double> parts(1000);
        for (int round = 0; round < 20; ++round) {
            host().parallel_for(std::ssize(parts), [&](std::int64_t i) {
                if (static_cast<double>(i) == x[0] - 1) {
                    throw std::runtime_error("task failed");
                }
                parts[static_cast<std::size_t>(i)] += static_cast<double>(i);
            });
        }
        g.setConstant(host().random().uniform());
        return std::accumulate(parts.begin(), parts.end(), 0.0) / 20;
    }
};

struct Provable : sg::Objective {
    static constexpr sg::About about{"provable", "The maximum of 5 - |x - 2|, which knows its proof."};

    static sg::ObjectiveInfo info() { return {.dimension = 1, .convex = true, .maximise = true}; }
    static double evaluate(sg::In x, sg::Out g) {
        g.setConstant(x[0] < 2 ? 1 : -1);
        return 5 - std::abs(x[0] - 2);
    }
    static sg::Proof prove(sg::In /*x*/) { return {.bound = 5, .candidate = sg::Vector::Constant(1, 2)}; }
};

struct Delegating : sg::Method {
    static constexpr sg::About about{"delegating", "Leaves the work to another method."};
    std::string to = text("to", sg::required, "That method.");
    std::optional<sg::InnerMethod> inner = {};

    void start(sg::In x) { inner.emplace(host(), to).start(x); }
    sg::Iteration iterate() { return inner->iterate(); }
};

struct Revisiting : sg::Method {
    static constexpr sg::About about{"revisiting", "Asks for a value and then a subgradient, at two points."};
    sg::Vector point = {};

    void start(sg::In x) { point = x; }
    sg::Iteration iterate() {
        sg::Vector g(point.size());
        for (const sg::Vector& x : {point, sg::Vector(point.array() + 1)}) {
            const double value = problem().value(x);
            CHECK(problem().evaluate(x, g).value == value);
        }
        return {.outcome = SG_STALLED};
    }
};

} // namespace

SG_COMPONENT(ParallelSum)
SG_COMPONENT(Provable)
SG_COMPONENT(Delegating)
SG_COMPONENT(Revisiting)

TEST_CASE("a parallel loop runs each task once with any number of threads, and passes a failure on") {
    for (const char* threads : {"1", "2", "7"}) {
        CHECK(evaluate({{"objective", "parallel-sum"}, {"threads", threads}}).value == 499500);
        CHECK(evaluate({{"objective", "parallel-sum"}, {"threads", threads}, {"start", "500"}}).message ==
              containing("task failed"));
    }
}

TEST_CASE("the seed fixes the random numbers") {
    const auto draw = [](const char* seed) {
        return evaluate({{"objective", "parallel-sum"}, {"seed", seed}}).subgradient;
    };
    CHECK(draw("1") == draw("1"));
    CHECK(draw("1") != draw("2"));
}

TEST_CASE("a method can create another, which brings its own step rule") {
    const auto with = [](const std::string& method) {
        return solve(l1_distance({0}), {{"method", method}, {"start", "3.3"}, {"max-iterations", "5"}});
    };
    CHECK(with("delegating to=subgradient").x == with("subgradient").x);
    CHECK(with("delegating to=bgfs").message == containing("Did you mean 'bfgs'?"));
}

TEST_CASE("a value and then a subgradient at one point are one evaluation") {
    CHECK(solve(l1_distance({0}), {{"method", "revisiting"}, {"start", "2"}}).evaluations == 2);
}

TEST_CASE("when a method stalls, the objective's proof and its candidate can close the gap") {
    const Result result = solve({{"objective", "provable"}, {"method", "revisiting"}});
    CHECK(result.status == "optimal");
    CHECK(result.x == std::vector<double>{2});
    CHECK(result.bound == 5);
}
