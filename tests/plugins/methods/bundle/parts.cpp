#include "support/test.hpp"

#include <subgrad/cpp/parts.hpp>
#include <subgrad/subgrad.hpp>

using namespace test;

namespace {

/// sum |x_i - i| + weight sum |x_i - x_(i+1)| + tilt x_1, with a part for each term. With a weight of 1/4, each x_i =
/// i.
struct Chain : sg::Objective {
    static constexpr sg::About about{.name = "chain", .summary = "A sum with parts."};
    sg::Index n = integer("n", 12, "[2, inf)", "The variables.");
    double weight = real("weight", 0.25, nullptr, "Of the differences.");
    double tilt = real("tilt", 0, nullptr, "The slope of a linear term.");
    double work = real("work", 0, nullptr, "The cost that it declares.");
    double lie = real("lie", 0, nullptr, "Is added to a part, but not to the value.");
    bool convex = boolean("convex", true, "Whether it says so.");
    sg::Parts kept = {};

    void setup() { kept = {.latest = std::vector<sg::Part>(static_cast<std::size_t>(2 * n)), .work = work}; }
    [[nodiscard]] sg::ObjectiveInfo info() const { return {.dimension = n, .convex = convex}; }
    double evaluate(sg::In x, sg::Out g) {
        kept.latest = {{.value = tilt * x[0], .subgradient = {{0}, {tilt}}}};
        for (sg::Index i = 0; i < n; ++i) {
            const double offset = x[i] - static_cast<double>(i + 1);
            kept.latest.push_back({.value = std::abs(offset), .subgradient = {{i}, {std::copysign(1.0, offset)}}});
            if (i > 0) {
                const double slope = std::copysign(weight, x[i] - x[i - 1]);
                kept.latest.push_back(
                    {.value = slope * (x[i] - x[i - 1]), .subgradient = {{i, i - 1}, {slope, -slope}}});
            }
        }
        double value = 0;
        g.setZero();
        for (const sg::Part& part : kept.latest) {
            value += part.value;
            if (g.size() > 0) {
                part.subgradient.add_to(g);
            }
        }
        kept.latest.front().value += lie;
        return value;
    }
    [[nodiscard]] const sg::Parts& parts() const { return kept; }
    static const void* ability(std::string_view id) { return sg::parts_ability<Chain>(id); }
};

} // namespace

SG_COMPONENT(Chain)

TEST_CASE("with parts, a polyhedral function is solved with a proof and in far fewer evaluations") {
    const Result with_parts = solve({{"objective", "chain"}, {"method", "bundle"}});
    CHECK(with_parts.status == "optimal");
    CHECK(with_parts.value == near(11 * 0.25, 1e-9));
    CHECK(with_parts.bound <= 11 * 0.25);
    const Result without = solve({{"objective", "chain"}, {"method", "bundle parts=false"}, {"target", "2.750001"}});
    CHECK(without.status == "target");
    CHECK(2 * with_parts.evaluations < without.evaluations);
}

TEST_CASE("with parts, a bound of a box is met exactly") {
    // The last four are held at 8, which costs 1 + 2 + 3 + 4.
    const Result result = solve({{"objective", "chain"}, {"method", "bundle"}, {"set", "box upper=8"}});
    CHECK(result.status == "optimal");
    CHECK(result.value == near(10 + 7 * 0.25, 1e-9));
    CHECK(result.x.back() == 8);
}

TEST_CASE("with parts, few cuts are enough") {
    // A heavy weight makes all equal, and anywhere from 6 to 7 the distances add up to 36.
    const Result result = solve({{"objective", "chain weight=10"}, {"method", "bundle cuts=4"}});
    CHECK(result.status == "optimal");
    CHECK(result.value == near(36, 1e-9));
}

TEST_CASE("with parts, a slope that is small but real gives no bound") {
    // As x_1 falls, its terms rise at the rate 1.25.
    const Result result = solve({{"objective", "chain tilt=1.250000001"}, {"method", "bundle"}});
    CHECK(result.status != "optimal");
    CHECK(std::isnan(result.bound));
}

TEST_CASE("parts that do not add up fail the run, and those of a nonconvex objective are not used") {
    const Result result = solve({{"objective", "chain lie=0.001"}, {"method", "bundle"}});
    CHECK(result.status == "failed");
    CHECK(result.message == containing("do not add up"));
    CHECK(solve({{"objective", "chain lie=0.001 convex=false"}, {"method", "bundle"}}).value == near(2.75, 1e-6));
}

TEST_CASE("auto turns to bundle where an objective with parts declares dear evaluations") {
    CHECK(solve({{"objective", "chain work=10"}}).counters.contains("bfgs_iterations"));
    const Result dear = solve({{"objective", "chain work=1e6"}});
    CHECK(dear.status == "optimal");
    CHECK_FALSE(dear.counters.contains("bfgs_iterations"));
}
