// Every method, step rule, projection and set in the catalogue, in every combination. A new component joins by itself;
// one with a required parameter needs a line in `arguments`.
#include "support/functions.hpp"
#include "support/test.hpp"

#include <subgrad/engine.h>

#include <memory>

using namespace test;

namespace {

/// The names of a kind, after an empty one that stands for the default.
std::vector<std::string> choices(const std::string& kind) {
    const std::unique_ptr<sg_engine, decltype(&sg_engine_destroy)> engine(sg_engine_create(nullptr, 0),
                                                                          sg_engine_destroy);
    const sg_catalogue* catalogue = sg_engine_catalogue(engine.get());
    std::vector<std::string> names{""};
    for (const sg_listing& listing : std::span(catalogue->listings, catalogue->listing_count)) {
        if (listing.kind == kind && listing.component != nullptr && listing.hidden_by == nullptr) {
            names.emplace_back(listing.name);
        }
    }
    REQUIRE(names.size() > 2);
    return names;
}

/// The problem is 1 + |x1 - 0.3| + |x2 - 0.7|. Each set holds (0.3, 0.7), and most have it on their boundary.
class Grid {
public:
    /// Tells whether the combination was accepted.
    [[nodiscard]] bool check(const Setup& components) const {
        Setup setup{{"start", "0.6,0.4"}, {"target", "1.03"}, {"max-evaluations", "20000"}};
        std::string combination;
        for (const auto& [kind, name] : components) {
            if (!name.empty()) {
                setup.push_back({kind, arguments_.contains(name) ? name + " " + arguments_.at(name) : name});
                combination.append(" --").append(kind).append(" ").append(setup.back().text);
            }
        }
        CAPTURE(combination);
        int calls = 0;
        const auto counted = [&](std::span<const double> x, std::span<double> g) {
            ++calls;
            return 1 + distance_.function(x, g);
        };
        Result result = solve({.dimension = 2, .function = counted, .convex = true}, setup);
        if (result.status == "error" && result.message == containing("this objective offers none")) {
            setup.push_back({"objective", "formula f='1 + abs(x1 - 0.3) + abs(x2 - 0.7)'"});
            result = solve(setup);
        }
        CAPTURE(result.message);
        if (result.status == "error") {
            CHECK(calls == 0);
            CHECK((result.message == containing(" needs ") || result.message == containing("would not use")));
            CHECK(result.message == containing("would work"));
            return false;
        }
        CHECK(result.status == "target");
        return true;
    }

private:
    Callback distance_ = l1_distance({0.3, 0.7});
    TempFolder folder_;
    std::map<std::string, std::string> arguments_{
        {"box", "lower=0 upper=1,0.7"},
        {"ball", "center=0.6,0.3 radius=0.5"},
        {"ellipsoid", "center=0.3,0.2 nonnegative=true matrix=" + in_quotes(folder_.write("q.csv", "2,1\n1,4\n"))},
        {"polytope", "lower=0 data=" + in_quotes(folder_.write("rows.csv", "1,0,1\n1,2,1.7\n"))},
        {"constraints", "where='x1^2 + x2^2 <= 1; x2 >= 0.25'"},
        {"constant", "size=0.01"},
        {"length", "size=0.01"},
        {"polyak", "optimum=1"},
    };
};

} // namespace

TEST_CASE("each combination solves a small problem, or is refused with the reason before any evaluation") {
    const Grid grid;
    const std::vector<std::string> steps = choices("step");
    const std::vector<std::string> projections = choices("projection");
    const std::vector<std::string> sets = choices("set");
    std::map<std::string, int> successes;
    for (const std::string& method : choices("method")) {
        for (const std::string& step : steps) {
            for (const std::string& projection : projections) {
                for (const std::string& set : sets) {
                    const Setup components{
                        {"method", method}, {"step", step}, {"projection", projection}, {"set", set}};
                    const bool accepted = grid.check(components);
                    for (const auto& [kind, name] : components) {
                        successes[std::string(kind).append(" ").append(name)] += accepted ? 1 : 0;
                    }
                }
            }
        }
    }
    for (const auto& entry : successes) {
        CHECK_MESSAGE(entry.second > 0, entry.first, " works in no combination");
    }
}
