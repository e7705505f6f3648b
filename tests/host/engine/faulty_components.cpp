// Components that break their contract, and what the host makes of each.
#include "support/test.hpp"

#include <subgrad/subgrad.hpp>

using namespace test;

namespace {

struct FaultyObjective : sg::Objective {
    static constexpr sg::About about{"faulty", "|x1| + |x2| from (3, 3), until its third call."};
    std::string fault = text("fault", "none", "What goes wrong.");
    int calls = 0;

    [[nodiscard]] sg::ObjectiveInfo info() const {
        return {.dimension = fault == "empty" ? 0 : 2,
                .convex = true,
                .start = sg::Vector::Constant(fault == "empty" ? 0 : 2, 3)};
    }
    double evaluate(sg::In x, sg::Out g) {
        const bool is_due = ++calls == 3;
        if (is_due && fault == "exception") {
            throw std::runtime_error("bad row 7");
        }
        if (is_due && fault == "integer") {
            throw 7;
        }
        if (is_due && fault == "undeclared") {
            host().raw()->real(host().raw(), "sigma");
        }
        const sg::Index written = is_due && fault == "half" ? 1 : g.size();
        g.head(written) = x.head(written).cwiseSign();
        return x.lpNorm<1>();
    }
};

struct FaultyStep : sg::Step {
    static constexpr sg::About about{"faulty", "The square root of a number, with its sign."};
    double square = real("square", 1, "[-inf, inf]", "Negative for a negative step, 0 for NaN.");

    [[nodiscard]] double choose(const sg::StepState& /*state*/) const { return square / std::sqrt(std::abs(square)); }
};

struct FaultyProjection : sg::Projection {
    static constexpr sg::About about{"faulty", "Leaves the point where it is."};
    static void project(sg::In /*u*/, sg::In v, sg::Out w) { w = v; }
};

struct FaultyMethod : sg::Method {
    static constexpr sg::About about{"faulty", "Breaks a rule in its first iteration."};
    std::string fault = text("fault", sg::required, "What goes wrong.");
    sg::Vector point = {};

    void start(sg::In x) { point = x; }
    sg::Iteration iterate() {
        if (fault == "bound") {
            problem().report_bound(problem().best_value() + 1);
        } else if (fault == "outside") {
            return {.value = problem().value(point * 0), .outcome = SG_STALLED};
        } else if (fault == "lmo") {
            problem().lmo(sg::Vector(point), point);
        } else if (fault == "length") {
            return {.value = problem().value(point.head(1))};
        }
        return {.outcome = fault == "optimal" ? SG_OPTIMAL : SG_RUNNING};
    }
};

struct FaultyObserver : sg::Observer {
    static constexpr sg::About about{"faulty", "Stops or throws in the second iteration."};
    bool throws = boolean("throws", false, "Whether to throw.");

    [[nodiscard]] sg_status record(const sg_record& record) const {
        if (record.iteration == 2 && throws) {
            throw std::runtime_error("disk on fire");
        }
        return record.iteration == 2 ? SG_STOP : SG_OK;
    }
};

/// The C++ layer cannot leave a value unwritten.
struct SilentObjective : FaultyObjective {
    static constexpr sg::About about{"silent", "Returns OK and writes nothing."};

    template <class T> static constexpr sg_objective functions() {
        sg_objective table = Objective::functions<T>();
        table.evaluate = [](void*, std::int64_t, const double*, double*, double*) -> sg_status { return SG_OK; };
        return table;
    }
};

} // namespace

SG_COMPONENT(FaultyObjective)
SG_COMPONENT(FaultyStep)
SG_COMPONENT(FaultyProjection)
SG_COMPONENT(FaultyMethod)
SG_COMPONENT(FaultyObserver)
SG_COMPONENT(SilentObjective)

TEST_CASE("an objective that breaks on its third call is named, and the best point is kept") {
    const std::map<std::string, std::string> messages = {{"exception", "bad row 7"},
                                                         {"integer", "not a std::exception"},
                                                         {"half", "without writing entry 2 of 2 of its subgradient"},
                                                         {"undeclared", "parameter 'sigma'"}};
    for (const auto& entry : messages) {
        const Result result = solve({{"objective", "faulty fault=" + entry.first}, {"step", "constant size=1"}});
        CHECK(result.status == "failed");
        CHECK(result.message == containing("objective 'faulty'"));
        CHECK(result.message == containing(entry.second));
        CHECK(result.x == std::vector<double>{2, 2});
        CHECK(result.value == 4);
    }
}

TEST_CASE("an objective with no value or no variables fails") {
    CHECK(solve({{"objective", "silent"}}).message == "objective 'silent' returned OK without writing its value");
    CHECK(solve({{"objective", "faulty fault=empty"}}).message == containing("has 0 variables"));
}

TEST_CASE("a step that is negative or NaN is detected") {
    for (const std::string square : {"-1", "0"}) {
        const Result result = solve({{"objective", "faulty"}, {"step", "faulty square=" + square}});
        CHECK(result.status == "failed");
        CHECK(result.message == containing("step rule 'faulty' returned the step " + (square == "0" ? "NaN" : square)));
        CHECK(result.value == 6);
    }
}

TEST_CASE("a projection that leaves the set is detected") {
    const Result result = solve(
        {{"objective", "faulty"}, {"set", "box lower=3 upper=4"}, {"step", "constant"}, {"projection", "faulty"}});
    CHECK(result.status == "failed");
    CHECK(result.message == containing("projection 'faulty' returned a point outside set 'box'"));
}

TEST_CASE("a method cannot claim what it has not shown") {
    const std::map<std::string, std::string> messages = {{"bound", "the bound from method 'faulty' is wrong"},
                                                         {"optimal", "may only converge"},
                                                         {"lmo", "method 'faulty' asked for a linear minimisation"},
                                                         {"length", "a vector of 1 entries for 2 variables"}};
    for (const auto& entry : messages) {
        const Result result = solve({{"objective", "faulty"}, {"method", "faulty fault=" + entry.first}});
        CHECK(result.status == "failed");
        CHECK(result.message == containing(entry.second));
        CHECK(std::isnan(result.bound));
    }
}

TEST_CASE("a point outside the set never becomes the best") {
    const Result result =
        solve({{"objective", "faulty"}, {"set", "box lower=1 upper=4"}, {"method", "faulty fault=outside"}});
    CHECK(result.evaluations == 2);
    CHECK(result.value == 6);
}

TEST_CASE("a method that never evaluates ends by itself") {
    CHECK(solve({{"objective", "faulty"}, {"method", "faulty fault=idle"}, {"max-evaluations", "5"}}).status ==
          "stalled");
}

TEST_CASE("an observer can stop a run, and its failure keeps the best point") {
    for (const std::string throws : {"false", "true"}) {
        const Result result =
            solve({{"objective", "faulty"}, {"step", "constant size=1"}, {"observer", "faulty throws=" + throws}});
        CHECK(result.status == (throws == "true" ? "failed" : "interrupted"));
        CHECK(result.message == containing("observer 'faulty'"));
        CHECK(result.value == 2);
    }
}
