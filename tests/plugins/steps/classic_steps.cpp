#include "support/functions.hpp"
#include "support/test.hpp"

#include <subgrad/cpp/random.hpp>

using namespace test;

namespace {

Setup capitals_with(const std::string& step) {
    return {{"objective", "fermat-weber data=" + in_quotes(source_path("problems/examples/capitals.csv"))},
            {"step", step},
            {"start", "0"}};
}

} // namespace

TEST_CASE("the 200th iterates are those of Table 4 of Ferreira, Grapiglia, Santos and Souza") {
    const std::map<std::string, std::vector<double>> table{
        {"nonmonotone zeta=2", {-45.963064141347097, -12.746621089909885}},
        {"constant size=0.1", {-45.963064140711523, -12.746621088320897}},
        {"length size=0.2", {-38.605444422335090, -9.623064720309808}},
        {"diminishing size=0.1 power=0.5", {-43.842367512948982, -11.429938434104701}},
        {"diminishing size=0.5 power=1", {-44.521197252917077, -11.740733447040283}}};
    for (const auto& row : table) {
        CAPTURE(row.first);
        Setup setup = capitals_with(row.first);
        setup.push_back({"max-iterations", "199"}); // the paper's first iterate is the start
        CHECK(max_difference(trace(setup).records.back().x, row.second) < 1e-8);
    }
}

TEST_CASE("nonmonotone finds the capitals' optimum and stops by itself") {
    const Result result = solve(capitals_with("nonmonotone zeta=2"));
    CHECK(result.value == near(312.92329573958, 1e-9));
    CHECK((result.status == "converged" || result.status == "optimal"));
    CHECK(result.iterations < 1000);
}

TEST_CASE("diminishing counts from 1 and adds its offset") {
    const Result result =
        trace(linear({1}), {{"step", "diminishing size=6 power=1 offset=1"}, {"max-iterations", "2"}});
    CHECK(result.records.at(1).step == 3);
    CHECK(result.records.at(2).step == 2);
}

TEST_CASE("nonmonotone keeps alpha within its bounds and each value within its allowance") {
    constexpr double beta = 0.9;
    constexpr double rho = 0.8;
    constexpr double squared_lipschitz = 4;
    sg::Random random(3);
    for (int trial = 0; trial < 12; ++trial) {
        const double alpha = std::pow(10, random.uniform(-3, 1));
        const double zeta = std::pow(10, random.uniform(-2, 1));
        const double c = std::pow(10, random.uniform(-1, 1));
        const Result result =
            trace(l1_distance({random.normal(), random.normal(), random.normal(), 2}),
                  {{"step", "nonmonotone alpha=" + commas({alpha}) + " zeta=" + commas({zeta}) + " c=" + commas({c})},
                   {"set", trial % 2 == 0 ? "free" : "ball"},
                   {"max-iterations", "150"}});
        REQUIRE(result.records.size() > 10);
        CHECK(result.records[1].columns.at("alpha") == alpha);
        for (std::size_t k = 1; k + 2 < result.records.size(); ++k) {
            const Record& row = result.records[k];
            const double gamma = zeta / std::sqrt(static_cast<double>(k));
            const double least = std::min({alpha, c * beta * gamma, gamma / ((1 + rho) * squared_lipschitz)});
            const double descent = rho * row.step * row.subgradient_norm * row.subgradient_norm;
            CHECK(row.columns.at("gamma") == near(gamma));
            CHECK(row.columns.at("alpha") >= least * (1 - 1e-12));
            CHECK(result.records[k + 1].columns.at("alpha") <= c * gamma * (1 + 1e-12));
            CHECK(row.value <= result.records[k - 1].value - descent + gamma + 1e-12);
        }
    }
}

TEST_CASE("the strongly convex rule follows Theorem 3.16, and asks for its constants") {
    const auto square = [](auto x, auto g) {
        g[0] = 2 * x[0];
        return x[0] * x[0];
    };
    const auto with = [&](const std::string& arguments) {
        return trace(
            {.function = square, .convex = true},
            {{"step", "nonmonotone " + arguments}, {"set", "ball radius=2"}, {"start", "2"}, {"max-iterations", "4"}});
    };
    // theta = 1 / (1.8 * 16), so gamma_k = 2 / (2 * 0.9 * theta * k) = 32 / k.
    CHECK(with("rule=strongly-convex sigma=2 lipschitz=4").records.at(4).columns.at("gamma") == near(8));
    CHECK(with("rule=strongly-convex lipschitz=4").message == containing("needs sigma="));
    CHECK(with("sigma=2").message == containing("rule=strongly-convex"));
}

TEST_CASE("nonmonotone does not mistake steps that are too short for convergence") {
    const Result result = solve(l1_distance({1e15}), {{"step", "nonmonotone"}});
    CHECK(result.status == "stalled");
}
