#include "support/test.hpp"

#include <subgrad/cpp/parts.hpp>
#include <subgrad/subgrad.hpp>

using namespace test;

namespace {

/// |x1 - 1| + |x2 - 2| + ..., with a part for each term.
struct Distances : sg::Objective {
    static constexpr sg::About about{.name = "distances", .summary = "A sum with parts."};
    sg::Index shift = integer("shift", 0, nullptr, "Is added to each index in the parts.");
    sg::Parts kept = {.latest = std::vector<sg::Part>(3), .work = 9};

    static sg::ObjectiveInfo info() { return {.dimension = 3, .convex = true}; }
    double evaluate(sg::In x, sg::Out g) {
        const sg::Vector offset = x - sg::Vector::LinSpaced(3, 1, 3);
        for (sg::Index i = 0; i < g.size(); ++i) {
            g[i] = offset[i] < 0 ? -1 : 1;
            kept.latest[i] = {.value = std::abs(offset[i]), .subgradient = {{i + shift}, {g[i]}}};
        }
        return offset.lpNorm<1>();
    }
    [[nodiscard]] const sg::Parts& parts() const { return kept; }
    static const void* ability(std::string_view id) { return sg::parts_ability<Distances>(id); }
};

/// Evaluates once, and puts what it learns of the last part into counters.
struct LastPart : sg::Method {
    static constexpr sg::About about{.name = "last-part", .summary = "Reads a part."};

    void start(sg::In /*x*/) {}
    sg::Iteration iterate() {
        sg::Vector g(problem().n());
        static_cast<void>(problem().evaluate(sg::Vector::Constant(g.size(), 10), g));
        if (const sg::PartsReader reader(problem().ability<sg_parts_ability>(SG_ABILITY_PARTS), g.size()); reader) {
            const sg::Part last = reader.part(reader.info().count - 1);
            counter("work") = reader.info().work;
            counter("value") = last.value;
            counter("slope") = last.subgradient.dot(sg::Vector::Unit(g.size(), 2));
        }
        return {.outcome = SG_STALLED};
    }
};

} // namespace

SG_COMPONENT(Distances)
SG_COMPONENT(LastPart)

TEST_CASE("a method reads the parts behind its latest evaluation") {
    const Result result = solve({{"objective", "distances"}, {"method", "last-part"}});
    CHECK(result.counters == std::map<std::string, double>{{"work", 9}, {"value", 7}, {"slope", 1}});
    CHECK(result.evaluations == 2);
}

TEST_CASE("an objective without parts is seen to have none") {
    const Result result = solve({{"objective", "shor"}, {"method", "last-part"}});
    CHECK(result.status == "stalled");
    CHECK(result.counters.empty());
}

TEST_CASE("a part with an index outside the variables fails the run") {
    const Result result = solve({{"objective", "distances shift=1"}, {"method", "last-part"}});
    CHECK(result.status == "failed");
    CHECK(result.message == containing("outside its length of 3"));
}
