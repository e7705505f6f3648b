#include "models.hpp"

using namespace test;

namespace {

Result depots_with_dec(std::string_view content) {
    const TempFolder folder;
    return solve({{"objective", depots() + " blocks=" + in_quotes(folder.write("depots.dec", content))}});
}

std::string depots_refusal(const std::string& arguments) {
    const Result result = solve({{"objective", depots() + " " + arguments}});
    CHECK(result.status == "error");
    return result.message;
}

constexpr const char* depots_dec = R"(\ A comment
presolved 0
NBLOCKS
3
BLOCK 0 capacity_north capacity_east
BLOCK 1 capacity_south
BLOCK 2 capacity_west
MASTERCONSS assign_1 \ and those that are not listed
LINKINGVARS
)";

} // namespace

TEST_CASE("relax, keep and a .dec file choose the same rows") {
    for (const char* rows : {"relax=assign_*", "keep=capacity*", "relax='assign_1, a*n_?'"}) {
        const Result result = solve({{"objective", depots() + " " + rows}});
        CHECK(result.value == near(124.6, 1e-9));
        CHECK(result.counters.at("blocks") == 4);
        CHECK(result.names.back() == "assign_8");
    }
    const Result result = depots_with_dec(depots_dec);
    CHECK(result.value == near(124.6, 1e-9));
    CHECK(result.counters.at("blocks") == 3);
}

TEST_CASE("a comma in brackets belongs to a name") {
    const std::string model = "Min\n x + y\nst\n r[1,2]: x >= 1\n r[2,1]: y >= 2\n s: x + y >= 4\nEnd";
    CHECK(solve_model(model, "relax=r[1,2],s").names == Words{"r[1,2]", "s"});
}

TEST_CASE("a faulty .dec file is refused with its line") {
    const auto fault = [](std::string_view old, std::string_view with) {
        return depots_with_dec(replaced(depots_dec, old, with)).message;
    };
    CHECK(fault("capacity_south", "capacity_middle") == containing("line 6: the model has no row 'capacity_middle'"));
    CHECK(fault("assign_1", "capacity_east") == containing("line 8: row 'capacity_east' is listed a second time"));
    CHECK(fault("BLOCK 2 capacity_west", "") == containing("NBLOCKS is 3, but the file has rows for 2 blocks"));
    CHECK(fault("BLOCK 1", "BLOCK") == containing("line 6: expected a whole number after BLOCK"));
    CHECK(fault("presolved 0", "PRESOLVED 1 BLOCK 1 t_row") == containing("SCIP's presolved model"));
}

TEST_CASE("blocks of a .dec file that share a variable become one") {
    const Result result = depots_with_dec("NBLOCKS 2 BLOCK 1 capacity_north BLOCK 2 assign_1");
    CHECK(result.counters.at("blocks") == 1);
    CHECK(result.notes == containing("share a variable"));
}

TEST_CASE("without a usable choice of rows, the families are listed with a command to try") {
    const std::map<std::string, std::string> faults = {{"", "say which rows to relax"},
                                                       {"relax=assign_*,shop*", "no row matches 'shop*'"},
                                                       {"relax=assign_1", "leaves one block"},
                                                       {"keep=*", "relaxes no row"},
                                                       {"keep=c* relax=a*", "only one of"}};
    for (const auto& [arguments, fault] : faults) {
        const std::string message = depots_refusal(arguments);
        CHECK(message == containing(fault));
        CHECK(message == containing("relax=\"assign_*\" relaxes 8 rows and leaves 4 blocks of up to 9 variables"));
        CHECK(message == containing("relax=\"capacity_*\" relaxes 4 rows and leaves 8 blocks"));
        CHECK(message == containing("Try: subgrad solve lagrangian model="));
        CHECK(message.ends_with("relax=\"assign_*\""));
    }
}

TEST_CASE("one block is accepted when asked for") {
    // The block's points (0, 0), (1, 0) and (0, 1) have x + y <= 1, where the LP allows 1.5.
    const Result result =
        solve_model("Max\n x + y\nst\n a: 2 x + 2 y <= 3\n b: x - y = 0\nBin\n x y\nEnd", "relax=b one-block=true");
    CHECK(result.counters.at("lp_bound") == near(1.5));
    CHECK(result.value == near(1));
}

TEST_CASE("an infeasible block or variable is named") {
    const auto fault = [](const std::string& rows) {
        return solve_model("Min\n x + y + z\nst\n link: x + z >= 1\n other: z <= 3\n" + rows + "\nGen\n x y\nEnd",
                           "relax=link")
            .message;
    };
    CHECK(fault("odd: 2 x + 4 y = 5") == containing("the block with the row 'odd' has no solution"));
    CHECK(fault("a: 2 x + 2 y >= 1\n b: 2 x + 2 y <= 1.5") == containing("the block with the rows 'a', 'b' has no"));
    CHECK(fault("a: x + y >= 2\n b: x + y <= 1") == containing("the block with the rows 'a', 'b' has no solution"));
    CHECK(fault("Bounds\n 0.2 <= y <= 0.8") == containing("no whole number is within the bounds of variable 'y'"));
    CHECK(fault("a: x <= 0\nBounds\n z = 0") == containing("even its LP relaxation has no solution"));
    CHECK(start_of("Min\n - x\nst\n a: x - y <= 1\nEnd").message == containing("LP relaxation is unbounded"));
}
