#include "support/test.hpp"

#include <subgrad/subgrad.hpp>
#include <subgrad/toolkit/sum/sum.hpp>

using namespace test;

namespace {

using Numbers = std::vector<double>;

/// |x1 - 1| + |x2 - 2|, in two parts.
struct Distance : sg::Objective {
    static constexpr sg::About about{.name = "distance", .summary = "A test objective with parts."};
    using Objective::Objective;

    static sg::ObjectiveInfo info() { return {.dimension = 2, .convex = true, .lipschitz = 2}; }
    double evaluate(sg::In x, sg::Out g) {
        kept.restrictions = {{.value = -9, .subgradient = {{1}, {1}}}};
        for (sg::Index j = 0; j < 2; ++j) {
            const double excess = x[j] - static_cast<double>(j + 1);
            kept.latest[j] = {.value = std::abs(excess), .subgradient = {{j}, {std::copysign(1.0, excess)}}};
            if (g.size() != 0) {
                g[j] = std::copysign(1.0, excess);
            }
        }
        return kept.latest[0].value + kept.latest[1].value;
    }
    [[nodiscard]] const sg::Parts& parts() const { return kept; }
    static const void* ability(std::string_view id) { return sg::parts_ability<Distance>(id); }

    sg::Parts kept{.latest = std::vector<sg::Part>(2)};
};

struct Penalised : sg::sum::Sum {
    static constexpr sg::About about{.name = "penalised", .summary = "A test sum."};
    using Sum::Sum;

    void setup() {
        add(distance.emplace(host()), 2);
        add("formula f=x2^2");
    }
    std::optional<Distance> distance;
};

struct OnOrthant : sg::Objective {
    static constexpr sg::About about{.name = "on-orthant", .summary = "x1 + x2 on a domain."};
    using Objective::Objective;

    [[nodiscard]] sg::ObjectiveInfo info() const { return {.dimension = 2, .convex = true, .domain = domain}; }
    static double evaluate(sg::In x, sg::Out g) {
        g.setOnes();
        return x.sum();
    }
    std::string domain = text("domain", "orthant", "The domain.");
};

/// What the method `inspector` saw last.
struct Seen {
    bool is_convex = false;
    bool has_preconditioner = false;
    double lipschitz = 0;
    std::vector<sg::Part> parts;
    std::vector<sg::Part> restrictions;
    Numbers block_weights; ///< empty where there are no terms
} seen;

struct Inspector : sg::Method {
    static constexpr sg::About about{.name = "inspector", .summary = "Looks at the problem."};
    using Method::Method;

    void start(sg::In x) {
        seen = {
            problem().has(SG_TRAIT_CONVEX), problem().has(SG_TRAIT_PRECONDITIONER), problem().lipschitz(), {}, {}, {}};
        sg::Vector g(x.size());
        point = x;
        value = problem().evaluate(x, g).value;
        const sg::PartsReader reader(problem().ability<sg_parts_ability>(SG_ABILITY_PARTS), x.size());
        for (sg::Index i = 0; i < reader.info().count; ++i) {
            seen.parts.push_back(reader.part(i));
        }
        for (sg::Index i = 0; i < reader.info().restrictions; ++i) {
            seen.restrictions.push_back(reader.restriction(i));
        }
        const sg::BorrowedTerms terms = sg::borrow(problem().ability<sg_terms_ability>(SG_ABILITY_TERMS));
        for (sg::Index k = 0; terms != nullptr && k < terms->block_count; ++k) {
            seen.block_weights.push_back(terms->blocks[k].weight);
        }
    }
    [[nodiscard]] sg::Iteration iterate() const { return {.x = point.data(), .value = value}; }

    sg::Vector point;
    double value = 0;
};

Seen inspect(Setup setup) {
    setup.push_back({"method", "inspector"});
    setup.push_back({"max-iterations", "1"});
    const Result result = solve(setup);
    INFO(result.message);
    REQUIRE(result.iterations == 1);
    return seen;
}

std::string error_of(const Setup& setup) {
    const Result result = evaluate(setup);
    CHECK(result.status == "error");
    return result.message;
}

} // namespace

SG_COMPONENT(Distance)
SG_COMPONENT(Penalised)
SG_COMPONENT(OnOrthant)
SG_COMPONENT(Inspector)

TEST_CASE("summands add up with their weights, and their variables match by name") {
    const Result result = evaluate({{"objective", "formula f=b*d"},
                                    {"plus", "formula f=a+d^2"},
                                    {"times", "10"},
                                    {"plus", "formula f=b"},
                                    {"plus", "formula f=log(-b)"},
                                    {"times", "0"},
                                    {"start", "2,3,5"}});
    CHECK(result.names == Words{"b", "d", "a"});
    CHECK(result.value == 148);
    CHECK(result.subgradient == Numbers{4, 62, 10});
    CHECK(result.notes == containing("adds 1 variable ('a')"));
    CHECK(evaluate({{"objective", "formula f=water"}, {"plus", "formula f=watr"}}).notes ==
          containing("Did you mean 'water'?"));
    CHECK(evaluate({{"objective", "distance"}, {"plus", "formula f=5*x[2]"}}).subgradient == Numbers{-1, 4});
}

TEST_CASE("default names match by position where the counts agree") {
    for (const Setup& setup : {Setup{{"objective", "distance"}, {"plus", "formula f=a+5*b"}},
                               Setup{{"objective", "formula f=a+5*b"}, {"plus", "distance"}}}) {
        const Result result = evaluate(setup);
        CHECK(result.names == Words{"a", "b"});
        CHECK(result.subgradient == Numbers{0, 4});
    }
    CHECK(evaluate({{"objective", "distance"}, {"plus", "formula f=t+x1"}}).names == Words{"x1", "x2", "t"});
}

TEST_CASE("summands that do not fit together are refused") {
    CHECK(error_of({{"objective", "distance"}, {"plus", "l1-norm n=3"}}) ==
          containing("'l1-norm' has 3 variables ('x1', 'x2', 'x3'), which do not fit the 2 variables"));
    CHECK(error_of({{"objective", "formula f=a"}, {"plus", "distance"}}) == containing("do not fit"));
    CHECK(error_of({{"objective", "distance"}, {"plus", "formula f=a"}}) == containing("do not fit"));
    CHECK(error_of({{"objective", "distance"}, {"plus", "formula f=x1 sense=max"}}) ==
          containing("'distance' is minimised, but 'formula' is maximised. Give the second a negative weight"));
    CHECK(error_of({{"objective", "on-orthant"}, {"plus", "formula f=x1+t+u"}}) ==
          containing("defined only on the set 'orthant'"));
    CHECK(error_of({{"objective", "on-orthant"}, {"plus", "on-orthant domain=simplex"}}) ==
          containing("the same domain"));
    CHECK(error_of({{"objective", "distance"}, {"times", "2"}}) == containing("follow"));
    CHECK(error_of({{"objective", "distance"}, {"plus", "distance"}, {"times", "inf"}}) == containing("finite number"));
    CHECK(error_of({{"objective", "distance"}, {"plus", "formula g=x1"}}) == containing("no parameter 'g'"));
    CHECK(error_of({{"objective", "sum times=1,2"}}) == containing("plus"));
}

TEST_CASE("a sum keeps its sense and its domain") {
    const Result peak = solve({{"objective", "formula f=-x1^2-x2^2 sense=max"}, {"plus", "distance"}, {"times", "-1"}});
    CHECK(peak.maximised);
    CHECK(peak.value == near(-2.5, 1e-7));
    const Result inside = solve({{"objective", "formula f=abs(x1+3)+2*abs(x2-1)"},
                                 {"plus", "on-orthant"},
                                 {"plus", "on-orthant"},
                                 {"times", "0.5"}});
    CHECK(max_difference(inside.x, {0, 1}) < 1e-6);
    CHECK(evaluate({{"objective", "distance"}, {"plus", "formula f=log(x1)"}}).message ==
          containing("undefined here, at column 1"));
}

TEST_CASE("a sum keeps convexity and terms only where each summand does") {
    const Seen both =
        inspect({{"objective", "l1-norm n=2"}, {"plus", "formula f=-abs(x1) sense=max"}, {"times", "-3"}});
    CHECK(both.is_convex);
    CHECK(both.block_weights == Numbers{1, 3});
    const Seen difference = inspect({{"objective", "l1-norm n=2"}, {"plus", "formula f=abs(x1)"}, {"times", "-3"}});
    CHECK_FALSE(difference.is_convex);
    CHECK(difference.block_weights.empty());
    const Seen black_box = inspect({{"objective", "distance"}, {"plus", "distance"}, {"times", "3"}});
    CHECK(black_box.is_convex);
    CHECK(black_box.block_weights.empty());
    CHECK(black_box.lipschitz == 8);
    CHECK_FALSE(inspect({{"objective", "distance"}, {"plus", "formula f=sin(x1)"}}).is_convex);
}

TEST_CASE("the parts of a sum are those of its summands") {
    const Seen sum = inspect({{"objective", "formula f=7*t+x1+x2"}, {"plus", "distance"}, {"times", "3"}});
    REQUIRE(sum.parts.size() == 3);
    CHECK(sum.parts[0].subgradient.values == Numbers{7, 1, 1});
    CHECK(sum.parts[2].value == 6);
    CHECK((sum.parts[2].subgradient == sg::Entries{{2}, {-3}}));
    REQUIRE(sum.restrictions.size() == 1);
    CHECK((sum.restrictions[0].subgradient == sg::Entries{{2}, {1}}));
}

TEST_CASE("a sum keeps a fit's preconditioner, unless that would hide a direction from the penalty") {
    const TempFolder folder;
    const std::string fit = "lad response=y intercept=false data=";
    const std::string regular = fit + in_quotes(folder.write("a.csv", "a,b,y\n1,0,3\n2,1,6\n5,7,15\n"));
    CHECK(inspect({{"objective", regular}, {"plus", "formula f=abs(a-t)"}}).has_preconditioner);
    // The loss is 0 wherever a + b = 3.
    const std::string twins = fit + in_quotes(folder.write("b.csv", "a,b,y\n1,1,3\n2,2,6\n5,5,15\n"));
    const Result result = solve({{"objective", twins}, {"plus", "formula f=cosh(a-10)"}});
    CHECK(max_difference(result.x, {10, -7}) < 1e-3);
}

TEST_CASE("a callback and an author's own objective can be summands") {
    const Callback square{.function = [](auto x, auto g) {
        g[0] = 2 * x[0];
        return x[0] * x[0];
    }};
    CHECK(solve(square, {{"plus", "formula f=abs(x1-3)"}, {"times", "2"}}).value == near(5, 1e-8));
    CHECK(solve({{"objective", "penalised"}}).value == near(3, 1e-8));
    CHECK(inspect({{"objective", "penalised"}}).parts.size() == 3);
}

TEST_CASE("the command line, problem files and studies take summands") {
    const TempFolder folder;
    CHECK(run_ok({program(), "eval", "formula", "f=x", "--plus", "formula", "f=x^2", "--times", "-4", "--plus",
                  "formula", "f=x", "--at", "3"})
              .out == containing("-30"));
    const std::string keys =
        "objective = 'formula f=abs(x-1)'\nplus = ['formula f=abs(x-4)', { name = 'formula', f = 'abs(x - 6)' }]\n";
    const std::string file = folder.write("p.toml", keys + "times = [2, 4]\n");
    CHECK(run_ok({program(), "eval", file}).out == containing("33"));
    CHECK(run_ok({program(), "eval", file, "--plus", "formula", "f=x+1", "--times", "100"}).out == containing("133"));
    CHECK(run({program(), "eval", folder.write("short.toml", keys + "times = 2\n")}).err ==
          containing("short.toml:3: 'times' needs one weight for each"));
    const std::string study =
        folder.write("s.toml", "[solvers]\nb = { method = 'bfgs' }\n[[problems]]\n" + keys + "times = [2, 4.125]\n");
    CHECK(run_ok({program(), "bench", study, "--json"}).out == containing("9.0"));
}
