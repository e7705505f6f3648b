#include "support/answer.hpp"

using namespace test;

namespace {

const char* const uneven_start = "0.1,0.9,0.3,0,0.2,1.5,0.4";

Words on_ring(const TempFolder& folder, const Words& options) {
    return Words{"solve", "ring-cover"} + options +
           Words{"--plugin-path", plugin("ring-cover"), "--primal", folder.path("primal.csv")};
}

double primal_field(const Answer& answer, const char* field) {
    return answer.json.at("primal").at(field);
}

std::vector<double> written_shares(const TempFolder& folder) {
    std::istringstream file(folder.read("primal.csv"));
    std::string row;
    std::getline(file, row);
    CHECK(row == "name,value");
    std::vector<double> shares;
    while (std::getline(file, row)) {
        CHECK(row.starts_with("node"));
        shares.push_back(std::stod(row.substr(row.find(',') + 1)));
    }
    return shares;
}

} // namespace

TEST_CASE("a third party's dual gets a primal solution") {
    const auto check = [](const Words& options, double accuracy) {
        CAPTURE(options);
        const TempFolder folder;
        const Answer answer = ask(on_ring(folder, options));
        CHECK(answer.number("value") == near(3.5, accuracy));
        CHECK(primal_field(answer, "cost") == near(3.5, accuracy));
        CHECK(primal_field(answer, "infeasibility") < accuracy);
        CHECK(max_difference(written_shares(folder), std::vector(7, 0.5)) < 7 * accuracy);
        return answer.number("evaluations");
    };
    check({"--method", "bundle", "--start", uneven_start}, 1e-8);
    check({"--start", uneven_start}, 1e-6);
    check({"--method", "bundle", "cuts=5", "--start", uneven_start}, 1e-3);
    check({"--method", "volume", "--start", uneven_start}, 1e-2);
    CHECK(check({"--method", "bundle", "--start", "0.5"}, 1e-8) < 30);
}

TEST_CASE("a zero subgradient's own minimiser is the primal solution") {
    for (const char* method : {"bundle", "volume"}) {
        const TempFolder folder;
        const Answer answer = ask(on_ring(folder, {"n=4", "odd_cost=0.5", "--method", method}));
        CHECK(answer.text("status") == "optimal");
        CHECK(answer.number("value") == near(1));
        CHECK(folder.read("primal.csv") == "name,value\nnode1,1\nnode3,1\n");
    }
}

TEST_CASE("a run that stops early states how infeasible its primal solution is") {
    for (const char* method : {"bundle", "volume"}) {
        const TempFolder folder;
        const Words arguments = on_ring(folder, {"--method", method, "--max-iterations", "0"});
        CHECK(primal_field(ask(arguments), "infeasibility") == 1);
        CHECK(written_shares(folder).empty());
        CHECK(subgrad(arguments).out == containing("cost 0, violating a relaxed constraint by at most 1."));
    }
}

TEST_CASE("a primal solution needs a dual and a method that averages") {
    const TempFolder folder;
    CHECK(refusal({"solve", "shor", "--primal", folder.path("primal.csv")}) == containing("Lagrangian dual"));
    CHECK(refusal(on_ring(folder, {"--step", "constant"})) == containing("bundle, volume"));
    CHECK_FALSE(folder.has("primal.csv"));
}
