#include "instances.hpp"

using namespace test;

namespace {

std::string on_public_file(const std::string& name, const std::string& file) {
    return name + " data=" + in_quotes(shared_data(file));
}

std::string on_example(const std::string& name, const std::string& file) {
    return name + " data=" + in_quotes(source_path("problems/examples/" + file));
}

/// The references have twelve digits.
void check_bound(const std::string& objective, double reference) {
    const Result result = solve({{"objective", objective}});
    INFO(objective, ": ", result.message);
    CHECK(result.maximised);
    CHECK(result.value == near(reference, 1e-5));
    CHECK(result.value <= reference * (1 + 1e-11));
    CHECK(result.status != containing("limit"));
    CHECK(evaluate(objective, result.x).value == result.value);
}

} // namespace

TEST_CASE("the bounds on public files reach their linear programs and end by themselves") {
    check_bound(on_public_file("set-cover", "setcover/scp41.txt"), 429);
    check_bound(on_public_file("set-cover", "setcover/scp41.txt") + " crash=0", 429);
    check_bound(on_public_file("assignment", "gap/d05100"), 6345.41261189);
    check_bound(on_public_file("assignment", "gap/c10200"), 2795.40791575);
    check_bound(on_public_file("assignment", "gap/e20400"), 44861.7616402);
    check_bound(on_public_file("held-karp", "tsplib/gr17.tsp"), 2085);
    check_bound(on_public_file("held-karp", "tsplib/ulysses22.tsp"), 7013);
    check_bound(on_public_file("held-karp", "tsplib/bays29.tsp"), 2013.5);
    check_bound(on_public_file("held-karp", "tsplib/att48.tsp"), 10604);
    check_bound(on_public_file("held-karp", "tsplib/berlin52.tsp"), 7542);
}

TEST_CASE("the examples reach the values of their linear programs") {
    check_bound(on_example("set-cover", "stations.txt"), 13.5);
    check_bound(on_example("assignment", "workshops.txt"), 31.6);
    check_bound(on_example("held-karp", "two-villages.tsp"), 39);
}

TEST_CASE("a set cover that is stopped early claims nothing false") {
    constexpr double reference = 246.836842105;
    for (const char* iterations : {"1", "10", "1000"}) {
        const Result result =
            solve({{"objective", on_public_file("set-cover", "setcover/scpa1.txt")}, {"max-iterations", iterations}});
        CHECK(result.value <= reference * (1 + 1e-11));
        CHECK_FALSE(result.bound < reference * (1 - 1e-11));
        CHECK((result.status != "optimal" || result.value == near(reference, 2e-9)));
    }
}

TEST_CASE("the crash starts a set cover near its optimum") {
    const std::string objective = on_public_file("set-cover", "setcover/scpa1.txt");
    CHECK(evaluate({{"objective", objective}}).value == near(246.836842105, 1e-3));
    CHECK(evaluate({{"objective", objective + " crash=0"}}).value < 200);
}

TEST_CASE("a set cover may have free, paying and empty columns") {
    const TempFolder folder;
    check_bound(instances::objective("set-cover", folder, "3 5\n0 1 1\n-2 1 2\n7 1 3\n4 0\n-1 0\n"), 4);
}

TEST_CASE("the unit of cost does not change the accuracy") {
    const TempFolder folder;
    const auto bounds = [&](double unit) {
        sg::Random random(9);
        instances::Cover cover(30, 200, 6, random);
        instances::Assignment assignment(5, 40, random);
        instances::Tour tour(30, 1000, random);
        instances::Matrix cover_costs{cover.costs};
        for (instances::Matrix* table : {&cover_costs, &assignment.costs, &tour.distances}) {
            for (instances::Numbers& row : *table) {
                sg::Map(row.data(), std::ssize(row)) *= unit;
            }
        }
        cover.costs = cover_costs[0];
        const auto bound = [&](const char* name, const std::string& file) {
            return solve({{"objective", instances::objective(name, folder, file)}}).value / unit;
        };
        return std::vector{bound("set-cover", cover.scp()), bound("assignment", assignment.file()),
                           bound("held-karp", tour.file("FULL_MATRIX"))};
    };
    const std::vector<double> plain = bounds(1);
    for (const double unit : {1e6, 1e-6}) {
        const std::vector<double> scaled = bounds(unit);
        for (std::size_t k = 0; k < plain.size(); ++k) {
            CHECK(scaled[k] == near(plain[k], 1e-6));
        }
    }
}

TEST_CASE("rounding does not lift a bound along a direction in which it is flat") {
    const TempFolder cover;
    const TempFolder assignment;
    const TempFolder tour;
    const std::string one_column = instances::objective("set-cover", cover, "3 1\n0.7 3 1 2 3\n");
    const std::string full_agent = instances::objective("assignment", assignment, "1 2\n0.3 0.4\n3 7\n10\n");
    const std::string triangle = instances::objective(
        "held-karp", tour,
        "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n0.1 0.2 0.4\n");
    for (int power = 0; power < 20; ++power) {
        const double far = std::pow(7.3, power);
        CHECK(evaluate(one_column, {far, far / 3, far / 7}).value <= 0.7 * (1 + 1e-12));
        CHECK(evaluate(full_agent, {far}).value <= 0.7 * (1 + 1e-12));
        CHECK(evaluate(triangle, {far, -far / 3, far / 7}).value <= 0.7 * (1 + 1e-12));
    }
}

TEST_CASE("an assignment whose jobs cannot fit is unbounded, and says why") {
    const TempFolder folder;
    for (const char* file : {"2 2\n1 2\n2 1\n5 5\n5 5\n3 3\n", "2 2\n1 2\n2 1\n5 5\n5 5\n3 6.999\n"}) {
        const Result result = solve({{"objective", instances::objective("assignment", folder, file)}});
        CHECK(result.status == "unbounded");
        CHECK(result.notes == containing("No assignment fits the capacities"));
    }
}

TEST_CASE("a bundle's instance and sense can be chosen") {
    const TempFolder folder;
    const std::string bundle = instances::objective("assignment", folder, "2\n1 1 5 1 1\n2 1 3 8 2 2 2 1\n");
    CHECK(solve({{"objective", bundle}}).value == near(5));
    CHECK(solve({{"objective", bundle}}).notes == containing("instance="));
    CHECK(solve({{"objective", bundle + " instance=2"}}).value == near(3));
    CHECK(solve({{"objective", bundle + " instance=2 sense=max"}}).value == near(5.5, 1e-8));
    CHECK(solve({{"objective", bundle + " instance=3"}}).message == containing("holds 2 instances"));
}

TEST_CASE("cities with coordinates need no table of distances") {
    // Two rows of cities, ten apart both ways. Each edge of the start's 1-tree weighs 0, and a tour has that length.
    constexpr int cities = 40'000;
    const TempFolder folder;
    std::string file = sg::concat("DIMENSION: ", cities, "\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n");
    for (int city = 0; city < cities; ++city) {
        file += sg::concat(city + 1, ' ', 10 * (city / 2), ' ', 10 * (city % 2), '\n');
    }
    CHECK(evaluate({{"objective", instances::objective("held-karp", folder, file)}}).value == 10 * cities);
}

TEST_CASE("the primal solutions of the examples are named and nearly feasible") {
    const TempFolder folder;
    const auto share = [&](const char* name, const std::string& file, const std::string& entry) {
        const std::string data = "data=" + source_path("problems/examples/" + file);
        CHECK(subgrad({"solve", name, data, "--method", "bundle", "--primal", folder.path("x.csv")}).exit_code == 0);
        const std::string written = folder.read("x.csv");
        return std::stod(written.substr(written.find(entry + ',') + entry.size() + 1));
    };
    CHECK(share("set-cover", "stations.txt", "column_2") == near(0.5, 1e-4));
    CHECK(share("assignment", "workshops.txt", "job_1_agent_1") == near(1, 1e-4));
    CHECK(share("held-karp", "two-villages.tsp", "edge_2_5") == near(1, 1e-4));
}
