#include "models.hpp"

#include <cmath>
#include <random>

using namespace test;

namespace {

void check_proven(const Result& result, double dual, double tolerance = 1e-9) {
    INFO(result.message);
    CHECK(result.status == "optimal");
    CHECK(result.value == near(dual, tolerance));
    CHECK(result.bound == near(dual, tolerance));
}

/// Three items of which no two fit into a bin, with `more` for further rows. The LP needs 1.8 bins.
std::string three_bins(const std::string& more = "") {
    return "Min\n y1 + y2 + y3\nst\n item_a: a1 + a2 + a3 >= 1\n item_b: b1 + b2 + b3 >= 1\n item_c: c1 + c2 + c3 = 1\n"
           " 6 a1 + 6 b1 + 6 c1 - 10 y1 <= 0\n 6 a2 + 6 b2 + 6 c2 - 10 y2 <= 0\n 6 a3 + 6 b3 + 6 c3 - 10 y3 <= 0\n" +
           more + "Bin\n a1 a2 a3 b1 b2 b3 c1 c2 c3 y1 y2 y3\nEnd";
}

std::string signed_number(int number) {
    return (number < 0 ? " " : " +") + std::to_string(number);
}

} // namespace

TEST_CASE("the example rises from its LP bound to its dual, which a feasible average proves") {
    const TempFolder folder;
    const Answer answer =
        ask({"solve", source_path("problems/examples/depots.toml"), "--primal", folder.path("x.csv")});
    CHECK(answer.text("status") == "optimal");
    CHECK(answer.number("value") == near(124.6, 1e-9));
    CHECK(answer.json["counters"]["lp_bound"].get<double>() == near(103.04201680672269));
    CHECK(answer.json["counters"]["rounded_bound"] == 125);
    CHECK(answer.json["primal"]["cost"].get<double>() == near(124.6, 1e-9));
    CHECK(answer.json["primal"]["infeasibility"].get<double>() < 1e-12);
    CHECK(folder.read("x.csv") == containing("open_south,"));
}

TEST_CASE("the report draws the LP's bound beside the value") {
    const TempFolder folder;
    ask({"solve", source_path("problems/examples/depots.toml"), "--report", folder.path("page.html")});
    CHECK(folder.read("page.html") == containing("lp_bound</li>"));
}

TEST_CASE("every value of any method is a bound, and the best is never below the LP's") {
    for (const char* method : {"subgradient", "volume", "bfgs", "bundle parts=false"}) {
        const Result result =
            trace({{"objective", depots() + " relax=assign_*"}, {"method", method}, {"max-evaluations", "100"}});
        CHECK(result.records.front().value >= 103.042016806);
        CHECK(result.value > result.records.front().value);
        for (const Record& record : result.records) {
            CHECK(record.value <= 124.6 * (1 + 1e-12));
        }
    }
}

TEST_CASE("rounding cannot lift the value at huge multipliers") {
    // The value is 0.3 at any multiplier: both variables are fixed, and the row holds exactly.
    const TempFolder folder;
    const std::string path =
        folder.write("m.lp", "Min\n 0.1 x + 0.2 y\nst\n r: x - y = 0\nBounds\n x = 1\n y = 1\nEnd");
    for (const double multiplier : {1e9, 3e14, 1e15, -1e15, 1e17}) {
        CHECK(evaluate("lagrangian relax=r model=" + in_quotes(path), {multiplier}).value <= 0.3 * (1 + 1e-12));
    }
}

TEST_CASE("a huge multiplier does not hide that a variable is unbounded") {
    // The optimum is 1. With 50 for row a, each unit of x gains 49, and to pass that over would give the value 50.
    const TempFolder folder;
    const std::string path =
        folder.write("m.lp", "Min\n x + y\nst\n a: x + y >= 1\n b: x + 2 y >= 1\n c: v = 0\nBounds\n v = 0\nEnd");
    CHECK(evaluate("lagrangian relax=* model=" + in_quotes(path), {50, 0, 1e13}).message == containing("unbounded"));
}

TEST_CASE("identical blocks are solved once") {
    const Result result = solve_model(three_bins(), "relax=item*");
    check_proven(result, 3);
    CHECK(result.counters.at("lp_bound") == near(1.8));
    CHECK(result.counters.at("blocks") == 3);
    CHECK(result.counters.at("distinct_blocks") == 1);
    CHECK(result.counters.at("rounded_bound") == 3);

    // The same two rows in each bin, and in another order in the last.
    const std::string pairs =
        " a1 + b1 <= 1\n b1 + c1 <= 1\n a2 + b2 <= 1\n b2 + c2 <= 1\n b3 + c3 <= 1\n a3 + b3 <= 1\n";
    const Result reordered = solve_model(three_bins(pairs), "relax=item*");
    check_proven(reordered, 3);
    CHECK(reordered.counters.at("distinct_blocks") == 1);

    const Result unlike = solve_model(three_bins(" a3 + b3 <= 1\n"), "relax=item*");
    check_proven(unlike, 3);
    CHECK(unlike.counters.at("distinct_blocks") == 2);
}

TEST_CASE("blocks with one feasible set share a solution only where their costs are equal") {
    // Each block takes the one of its two variables that gains most: 3 + u_a or 2, and 3 + u_b or 2.
    const TempFolder folder;
    const std::string objective =
        "lagrangian relax=a,b model=" +
        in_quotes(folder.write("m.lp", "Min\n -3 x1 - 2 y1 - 3 x2 - 2 y2\nst\n a: x1 = 0\n b: x2 = 0\n x1 + y1 <= 1\n"
                                       " x2 + y2 <= 1\nBin\n x1 y1 x2 y2\nEnd"));
    CHECK(evaluate(objective, {1, 1}).value == near(-8));
    CHECK(evaluate(objective, {1, -2}).value == near(-6));
}

TEST_CASE("a bound is rounded only where the objective is whole") {
    const std::string model = "Max\n 2 x + 2 y\nst\n a: 4 x + 4 y <= 7\nBin\n x y\nEnd";
    CHECK(start_of(model).value == near(3.5));
    CHECK(start_of(model).counters.at("rounded_bound") == 3);
    CHECK_FALSE(start_of(replaced(model, "2 y", "2.5 y")).counters.contains("rounded_bound"));
    CHECK_FALSE(start_of(replaced(model, "x y", "x")).counters.contains("rounded_bound"));
}

TEST_CASE("a block of one row has the least cost that enumeration finds, by the dynamic programme and by CBC") {
    std::mt19937 random(1);
    const auto between = [&](int low, int high) { return low + static_cast<int>(random() % (high - low + 1U)); };
    for (int trial = 0; trial < 30; ++trial) {
        // Four variables from -1 to 2. The sides are around the activity of a point, so the block has one.
        std::array<int, 4> costs{};
        std::array<int, 4> weights{};
        std::string objective;
        std::string row;
        int activity = 0;
        for (std::size_t j = 0; j < 4; ++j) {
            costs[j] = between(-9, 9);
            weights[j] = between(1, 9) * (between(0, 2) == 0 ? -1 : 1);
            activity += weights[j] * between(-1, 2);
            objective += signed_number(costs[j]) + " x" + std::to_string(j);
            row += signed_number(weights[j]) + " x" + std::to_string(j);
        }
        const int lower = activity - (trial % 3 == 0 ? 1000 : between(0, 2));
        const int upper = activity + (trial % 3 == 1 ? 1000 : between(0, 2));
        int least = 1000;
        for (int point = 0; point < 256; ++point) {
            int cost = 0;
            int weight = 0;
            for (std::size_t j = 0; j < 4; ++j) {
                cost += costs[j] * ((point >> (2 * j)) % 4 - 1);
                weight += weights[j] * ((point >> (2 * j)) % 4 - 1);
            }
            least = lower <= weight && weight <= upper ? std::min(least, cost) : least;
        }
        std::string model = "Min\n" + objective;
        model += "\nst\n spare: s <= 1\n" + (trial % 3 == 0 ? "-inf" : signed_number(lower)) + " <=" + row;
        model += " <=" + (trial % 3 == 1 ? "inf" : signed_number(upper));
        model += "\nBounds\n -1 <= x0 <= 2\n -1 <= x1 <= 2\n -1 <= x2 <= 2\n -1 <= x3 <= 2\nGen\n x0 x1 x2 x3\nEnd";
        INFO(model);
        CHECK(std::abs(solve_model(model, "relax=spare").value - least) < 1e-9);
        CHECK(std::abs(solve_model(replaced(model, "Bounds", "x0 + x1 <= 9\nBounds"), "relax=spare").value - least) <
              1e-9);
    }
}

TEST_CASE("lone variables without a bound restrict the multipliers, and are in the primal solution") {
    // Whole machines make 3 of each product, where the LP makes 3.5. The rest is bought: one of a alone at 5, and one
    // of both at 7.
    const TempFolder folder;
    const std::string model = folder.write("m.lp", "Min\n x + y + 5 a + 4 b + 7 both\nst\n need_a: x + a + both = 5\n"
                                                   " need_b: y + b + both >= 4\n 2 x <= 7\n 2 y <= 7\nGen\n x y\nEnd");
    const Answer answer =
        ask({"solve", "lagrangian", "model=" + model, "relax=need*", "--primal", folder.path("x.csv")});
    CHECK(answer.text("status") == "optimal");
    CHECK(answer.number("value") == near(18, 1e-9));
    CHECK(max_difference(answer.numbers("x"), {5, 2}) < 1e-9);
    CHECK(answer.json["primal"]["cost"].get<double>() == near(18, 1e-9));
    CHECK(answer.json["primal"]["infeasibility"].get<double>() < 1e-12);
    CHECK(evaluate("lagrangian relax=need* model=" + in_quotes(model), {5, 4}).message ==
          containing("variable 'both' is unbounded"));
}

TEST_CASE("an unbounded block restricts the multipliers") {
    // A whole x gives at most 2, at 1 each. The other 1.4 come from p, at 4 each and with as many q at 1.
    const std::string model = "Min\n x + 4 p + q\nst\n need: x + p >= 3.4\n 2 x <= 7\n x - z <= 1.5\n p - q <= 0\n"
                              "Bounds\n z <= 1.4\nGen\n x p q\nEnd";
    check_proven(solve_model(model, "relax=need"), 2 + 1.4 * 5);
    check_proven(solve_model(model, "relax=need", {{"start", "0"}}), 2 + 1.4 * 5);
    CHECK(solve_model(model, "relax=need", {{"start", "6"}}).message == containing("the row 'c4' is unbounded"));
}

TEST_CASE("a ray whose cost is zero but for rounding is level, also with large costs") {
    // The ray p = q costs 5e7 less the multiplier. At 5e7, x = 3 gains 3 (5e7 - 1e7).
    const TempFolder folder;
    const std::string path = folder.write(
        "m.lp", "Min\n 1e7 x + 4e7 p + 1e7 q\nst\n need: x + p >= 3.4\n 2 x <= 7\n p - q <= 0\nGen\n x\nEnd");
    for (const double excess : {1e-5, 1e-4}) {
        CHECK(evaluate("lagrangian relax=need model=" + in_quotes(path), {5e7 + excess}).value == near(5e7, 1e-9));
    }
}

TEST_CASE("a search that cannot end is given up, and a time limit gets a bound from it") {
    // Along x = y the cost is level, so some node always has the LP value of -0.5. The optimum is -0.1.
    const std::string model = "Min\n 1.5 y - 1.5 x + 0.7 z\nst\n spare: s <= 1\n 3 x - 3 y - z <= 1\nGen\n x y\nEnd";
    CHECK(solve_model(model, "relax=spare").message == containing("can grow at no cost; give it bounds"));
    const Result limited = solve_model(model, "relax=spare block-time-limit=0.01");
    CHECK(limited.value == near(-0.5));
    CHECK(limited.status != "optimal");
}

TEST_CASE("a model whose blocks cannot meet the relaxed rows has an unbounded dual") {
    const Result result =
        solve_model("Min\n x + y\nst\n need: x + y >= 3\n 2 x <= 3\n 2 y <= 3\nGen\n x y\nEnd", "relax=need");
    CHECK(result.status == "unbounded");
}

TEST_CASE("a block that is cut short gives its bound, not its incumbent") {
    // p0033 has the LP value 2520.57 and the optimum 3089, and takes many nodes. Its row ZBESTROW is empty.
    const std::string objective =
        "lagrangian relax=ZBESTROW one-block=true model=" + in_quotes(coin_sample("p0033.mps"));
    CHECK(evaluate({{"objective", objective}}).value == near(3089));
    const Result cut_short = solve({{"objective", objective + " block-time-limit=1e-9"}});
    CHECK(cut_short.value >= 2520.57);
    CHECK(cut_short.value < 3089);
    CHECK(cut_short.status != "optimal");
}

TEST_CASE("blocks for CBC give the same run on any number of threads") {
    const std::string objective = "lagrangian model=" + in_quotes(coin_sample("block_milp.lp")) +
                                  " blocks=" + in_quotes(coin_sample("block_milp.dec"));
    const Result alone = solve({{"objective", objective}, {"threads", "1"}});
    check_proven(alone, -92.8);
    CHECK(solve({{"objective", objective}, {"threads", "3"}}).x == alone.x);
}

TEST_CASE("public models reach the bounds that column generation gives") {
    const auto by_dec = [](const std::string& name) {
        return solve({{"objective", "lagrangian model=" + in_quotes(shared_data("mip/" + name + ".lp")) +
                                        " blocks=" + in_quotes(shared_data("mip/" + name + ".dec"))}});
    };
    check_proven(by_dec("TEST0055"), 10.984);
    check_proven(by_dec("N1C1W4_M.BPP"), 40.5);
}

TEST_CASE("a model of each block saves evaluations") {
    const std::string objective = "lagrangian relax=m_job* model=" + in_quotes(shared_data("mip/gap4_2.txt.lp"));
    const Result with_parts = solve({{"objective", objective}});
    check_proven(with_parts, 646.4);
    const Result without = solve({{"objective", objective}, {"method", "bundle parts=false"}, {"target", "646.4006"}});
    CHECK(without.status == "target");
    CHECK(with_parts.evaluations < 0.6 * static_cast<double>(without.evaluations));
}
