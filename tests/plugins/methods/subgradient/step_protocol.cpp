#include "support/functions.hpp"
#include "support/test.hpp"

#include <subgrad/subgrad.hpp>

using namespace test;

namespace {

/// Steps of 1, each tried first.
struct Scripted : sg::Step {
    static constexpr sg::About about{.name = "scripted", .summary = "Uses all that a method offers a step rule."};
    std::int64_t return_at = integer("return-at", 0, nullptr, "The iteration that starts from the best point.");
    double first_try = real("try", 1, nullptr, "A step to try before the one that is taken.");
    double& epsilon = column("epsilon");
    double& from = column("from");

    [[nodiscard]] sg::StepPlan plan(const sg::StepState& state) const {
        return {.epsilon = state.value(), .return_to_best = state.iteration() == return_at};
    }
    double choose(const sg::StepState& state) {
        epsilon = state.epsilon();
        from = state.value();
        return std::isfinite(state.try_step(first_try) + state.try_step(1)) ? 1 : 0;
    }
};

struct InexactAbs : sg::Objective {
    static constexpr sg::About about{.name = "inexact-abs", .summary = "|x| with epsilon-subgradients."};

    static sg::ObjectiveInfo info() { return {.dimension = 1, .convex = true}; }
    static double evaluate(sg::In x, sg::Out g) {
        g.setConstant(std::copysign(1.0, x[0]));
        return std::abs(x[0]);
    }
    /// A slope that is too small by the share s is an s |x|-subgradient. Where allowed, s is 1/2 from 2 on, and 1
    /// below.
    static double evaluate_inexactly(sg::In x, sg::Out g, double allowed, double& achieved) {
        const double value = evaluate(x, g);
        const double most = value >= 2 ? 0.5 : 1;
        const double share = allowed >= most * value ? most : 0;
        g *= 1 - share;
        achieved = share * value;
        return value;
    }
};

} // namespace

SG_COMPONENT(Scripted)
SG_COMPONENT(InexactAbs)

TEST_CASE("the accepted trial is neither evaluated nor projected again") {
    int calls = 0;
    const auto counted = [&](auto x, auto g) {
        ++calls;
        return l1_distance({100}).function(x, g);
    };
    CHECK(solve({.function = counted}, {{"step", "scripted try=3"}, {"max-iterations", "5"}}).evaluations == 11);
    CHECK(calls == 11);

    const auto lmo_calls = [](const std::string& step) {
        const Setup setup{
            {"step", step}, {"set", "ball radius=0.5"}, {"projection", "frank-wolfe"}, {"max-iterations", "1"}};
        return solve(linear({1}), setup).counters.at("lmo_calls");
    };
    CHECK(lmo_calls("scripted") == lmo_calls("constant size=1"));
}

TEST_CASE("a step rule can return to the best iterate") {
    const Result result =
        trace(l1_distance({0}), {{"step", "scripted return-at=2"}, {"start", "0.25"}, {"max-iterations", "3"}});
    CHECK(result.records.at(2).columns.at("from") == 0.25);
    CHECK(result.records.at(2).x.at(0) == -0.75);
    CHECK(result.records.at(3).columns.at("from") == 0.75);
    CHECK(result.evaluations == 4);
}

TEST_CASE("the planned epsilon reaches the objective at no further evaluation") {
    const Result result =
        trace({{"objective", "inexact-abs"}, {"step", "scripted"}, {"start", "4"}, {"max-iterations", "3"}});
    CHECK(result.records.at(1).columns.at("epsilon") == 2);
    CHECK(result.records.at(2).columns.at("epsilon") == 1.75);
    CHECK(result.value == 2.5);
    CHECK(result.evaluations == 4);
}

TEST_CASE("a zero epsilon-subgradient is replaced by an exact one") {
    const Result result =
        trace({{"objective", "inexact-abs"}, {"step", "scripted"}, {"start", "1.5"}, {"max-iterations", "1"}});
    CHECK(result.status == "iteration-limit");
    CHECK(result.value == 0.5);
}

TEST_CASE("a negative trial step is named") {
    const Result result = solve(linear({1}), {{"step", "scripted try=-1"}});
    CHECK(result.status == "failed");
    CHECK(result.message == containing("step size -1"));
}
