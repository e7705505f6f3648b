#include "support/test.hpp"

#include <cmath>

using namespace test;

namespace {

constexpr double capitals_optimum = 312.92329573958;

std::string capitals() {
    return "fermat-weber data=" + in_quotes(source_path("problems/examples/capitals.csv"));
}

struct Sites {
    TempFolder folder;

    [[nodiscard]] std::string objective(std::string_view content, const std::string& arguments = "") const {
        return "fermat-weber data=" + in_quotes(folder.write("sites.csv", content)) + " " + arguments;
    }
};

} // namespace

TEST_CASE("fermat-weber solves the capitals, and leaves their names out with a note") {
    const Result result = solve({{"objective", capitals()}});
    CHECK(result.value == near(capitals_optimum, 1e-9));
    CHECK(result.names == Words{"longitude", "latitude"});
    CHECK(result.notes == containing("'city'"));
}

TEST_CASE("the bound of fermat-weber holds however early a run converges") {
    for (const char* tolerance : {"0.1", "1e-3", "1e-6", "1e-9"}) {
        const Result result = solve({{"objective", capitals()}, {"tolerance", tolerance}});
        CHECK(result.bound <= capitals_optimum + 1e-11);
        CHECK(result.value >= capitals_optimum - 1e-11);
    }
}

TEST_CASE_FIXTURE(Sites, "fermat-weber sums weighted distances in any dimension") {
    const Result result = evaluate(objective("a,w,b,c\n1,2,2,2\n0,5,3,4\n9,0,9,9\n", "weights=w"), {0, 0, 0});
    CHECK(result.value == near(2 * 3 + 5 * 5));
    CHECK(max_difference(result.subgradient, {-2.0 / 3, -4.0 / 3 - 3, -4.0 / 3 - 4}) < 1e-14);
}

TEST_CASE_FIXTURE(Sites, "on a site the subgradient is the shortest one") {
    const std::string sites = objective("x,y,w\n0,0,1\n0,0,1\n3,4,7\n", "weights=w");
    CHECK(max_difference(evaluate(sites, {0, 0}).subgradient, {-3, -4}) < 1e-14);
    CHECK(evaluate(sites, {3, 4}).subgradient == std::vector<double>{0, 0});
}

TEST_CASE_FIXTURE(Sites, "a site that is optimal is found exactly and proven") {
    // The angle at the first corner exceeds 120 degrees.
    const Result result = solve({{"objective", objective("x,y\n1,1\n13,6\n-11,6\n")}});
    CHECK(result.status == "optimal");
    CHECK(result.x == std::vector<double>{1, 1});
    CHECK(result.value == near(26));
}

TEST_CASE_FIXTURE(Sites, "distances survive extreme units") {
    CHECK(evaluate(objective("x,y\n3e200,4e200\n"), {0, 0}).value == near(5e200));
    CHECK(evaluate(objective("x,y\n3e-200,4e-200\n"), {0, 0}).value == near(5e-200));
}

TEST_CASE_FIXTURE(Sites, "columns= and ignore= choose coordinates, which keep the file's order") {
    const std::string content = "id,x,y\n7,3,4\n?,0,1\n";
    CHECK(evaluate({{"objective", objective(content, "columns=Y,x")}}).names == Words{"x", "y"});
    CHECK(evaluate({{"objective", objective(content, "ignore=id")}}).value == near(6));
}

TEST_CASE_FIXTURE(Sites, "sites and weights that make no sense are refused") {
    const auto message = [&](std::string_view content, const std::string& arguments) {
        return solve({{"objective", objective(content, arguments)}}).message;
    };
    CHECK(message("x,w\n1,1\n2,-1\n", "weights=w") == containing("data row 2, column 'w': found -1"));
    CHECK(message("x,y\n1,inf\n", "") == containing("must be finite"));
    CHECK(message("x,w\n1,0\n", "weights=w") == containing("no row with a weight above 0"));
    CHECK(message("w\n1\n", "weights=w") == containing("column of coordinates"));
    CHECK(message("x,w\n1,1\n", "weights=w ignore=w") == containing("both used and ignored"));
}
