#include "models.hpp"

using namespace test;

namespace {

// One model in three forms. At its maximum, x = 4, y = 1.5, z = -2.5 and b = 1, so the value is 12 + 3 + 2.5 + 4 + 10.

constexpr const char* as_lp = R"(\ A comment
Maximize
 profit: 3x + y[-1,a] + y[-1,a] - z
   + 4 b + 10
Subject To
 width: 2 <= x + y[-1,a] + 1 <= 6.5
 x + z >= 1.5
 link: - 1e1 b + y[-1,a] =< 0
Bounds
 x <= 4
 z free
 -inf <= y[-1,a] <= 1e30
Binaries
 b
Semi-continuous
End
)";

constexpr const char* as_free_mps = R"(* A comment
NAME model
OBJSENSE
    MAX
ROWS
 N profit
 E width
 G floor
 N unused
 L link
COLUMNS
 x profit 3 width 1
 x floor 1 unused 7
 y profit 2 width 1
 y link 1
 z profit -1 floor 1
 m 'MARKER' 'INTORG'
 b profit 4 link -1e1
 m 'MARKER' 'INTEND'
RHS
 rhs profit -10 width 5.5
 rhs floor 1.5
RANGES
 range width -4.5
BOUNDS
 UP bound x 4
 MI bound y
 FR bound z
 BV bound b
ENDATA
)";

constexpr const char* as_fixed_mps = R"(NAME          my model
OBJSENSE MAXIMIZE
ROWS
 N  profit
 G  width 1
 G  floor
 L  link
COLUMNS
    x 1       profit               3   width 1              1
    x 1       floor                1
    y         profit               2   width 1              1
    y         link                 1
    z         profit              -1   floor                1
    b         profit               4   link               -10
RHS
              profit             -10   width 1              1
              floor              1.5
RANGES
              width 1            4.5
BOUNDS
 UP           x 1                  4
 FR           y
 FR           z
 UI           b                    1
ENDATA
)";

void check_refused(const std::string& content, const std::string& reason) {
    const Result result = start_of(content);
    CHECK(result.status == "error");
    CHECK(result.message == containing(reason));
}

} // namespace

TEST_CASE("LP, free MPS and fixed MPS give one model, with its sense, constant and range") {
    for (const char* content : {as_lp, as_free_mps, as_fixed_mps}) {
        const Result result = start_of(content);
        INFO(content, result.message);
        CHECK(result.value == near(31.5));
        CHECK(result.counters.at("lp_bound") == near(31.5));
        CHECK(max_difference(result.x, {2, -1, 0}) < 1e-12);
        CHECK_FALSE(result.maximised);
    }
    CHECK(start_of(as_lp).names == Words{"width", "c2", "link"});
    CHECK(start_of(as_fixed_mps).names == Words{"width 1", "floor", "link"});
}

TEST_CASE("a gzipped model is read") {
    need_program("gzip");
    CHECK(start_of(run_ok({"gzip"}, {.input = as_free_mps}).out).value == near(31.5));
}

TEST_CASE("a file that is cut short anywhere gives no bound") {
    constexpr std::size_t stride = 7;
    for (const std::string content : {as_lp, as_free_mps, as_fixed_mps}) {
        for (std::size_t length = (content.size() - 2) % stride; length < content.size() - 1; length += stride) {
            INFO(content.substr(0, length));
            CHECK(start_of(content.substr(0, length)).status == "error");
        }
    }
}

TEST_CASE("a malformed LP file is refused with its line") {
    check_refused(replaced(as_lp, "- z", "z"), "line 3: expected +, - or a section such as Subject To, but found 'z'");
    check_refused(replaced(as_lp, "1.5", "1,5"), "line 7: expected a number, but found '1,5'");
    check_refused(replaced(as_lp, "1.5", "1.5 b"), "line 7: expected a new line");
    check_refused(replaced(as_lp, " >= 1.5", ""), "line 8: expected <=, = or >=, but found 'link'");
    check_refused(replaced(as_lp, "1.5", "1.5\n <= 9"), "line 8: expected a row's name or its first term");
    check_refused(replaced(as_lp, "<= 6.5", ">= 6.5"), "line 6: the two relations of a range");
    check_refused(replaced(as_lp, "link", "width"), "a second row is named 'width'");
    check_refused(replaced(as_lp, "4 b", "1e25 b"), "line 4: expected a coefficient below 1e+20");
    check_refused(replaced(as_lp, "x <= 4", "x <= -4"), "variable 'x' must be at least 0 and at most -4");
    check_refused(as_lp + std::string("x >= 1\n"), "line 17: expected nothing after End");
    check_refused("a,b\n1,2\n", "line 1: expected Minimize or Maximize");
}

TEST_CASE("a heading and a variable are never taken for each other") {
    // The first would make x binary, and the second would make b an integer with no bound.
    check_refused(replaced(as_lp, "Semi-continuous", "Generls\n x"), "line 15: 'Generls' is neither a section nor");
    check_refused(replaced(replaced(as_lp, "+ 10", "- gen"), "Binaries", "Binaries\n gen"), "'gen' is a variable, but");
    CHECK(start_of(replaced(as_lp, "Binaries", "Binaries\n unused\n integer_7")).value == near(31.5));
}

TEST_CASE("a malformed MPS file is refused with its line") {
    check_refused(replaced(as_free_mps, "y link", "y lnik"), "line 15: ROWS has no row 'lnik'");
    check_refused(replaced(as_free_mps, "y link 1", "y link 1x"), "line 15: expected a number, but found '1x'");
    check_refused(replaced(as_free_mps, "y link 1", "y link"), "line 15: expected a column, then one or two rows");
    check_refused(replaced(as_free_mps, "y link", "y width"), "line 15: column 'y' has a second entry in row 'width'");
    check_refused(replaced(as_free_mps, "y link", "x link"), "line 15: column 'x' comes a second time");
    check_refused(replaced(as_free_mps, "rhs floor", "other floor"), "line 22: a second set, 'other'");
    check_refused(replaced(as_free_mps, "bound z", "bound w"), "line 28: COLUMNS has no column 'w'");
    check_refused(replaced(as_free_mps, "MAX", "MOST"), "line 4: expected MIN or MAX");
    check_refused(replaced(as_fixed_mps, "y         link", "y         lnik"), "line 12: ROWS has no row 'lnik'");
}

TEST_CASE("what is not linear is refused with its reason") {
    check_refused(replaced(as_lp, "+ 10", "+ [ x^2 ] / 2"), "quadratic terms");
    check_refused(replaced(as_lp, "link:", "link: b = 1 ->"), "an indicator constraint");
    check_refused(replaced(as_lp, "End", "x\nEnd"), "semi-continuous variables");
    check_refused(replaced(as_lp, "End", "SOS\n s: S1:: x:1 z:2\nEnd"), "special ordered sets");
    check_refused(as_free_mps + std::string("QUADOBJ\n x x 1\nENDATA\n"), "quadratic terms");
    check_refused(replaced(as_free_mps, "ENDATA", "CSECTION k 0 QUAD\n x\n y\nENDATA"), "conic constraints");
    check_refused(replaced(as_free_mps, "UP bound", "SC bound"), "semi-continuous variables");
}

TEST_CASE("the conventions of MPS on which programs differ come with a note") {
    const Result unbounded_integer = start_of(replaced(as_free_mps, " BV bound b\n", ""));
    CHECK(unbounded_integer.value == near(31.5));
    CHECK(unbounded_integer.notes == containing("such as 'b', are taken as 0 or 1"));
    const Result negative = start_of(replaced(as_free_mps, "FR bound z", "UP bound z -1"));
    CHECK(negative.value == near(31.5));
    CHECK(negative.notes == containing("such as 'z', are taken to have no lower bound"));
    const Result unclosed = start_of(replaced(as_free_mps, " m 'MARKER' 'INTEND'\n", ""));
    CHECK(unclosed.value == near(31.5));
    CHECK(unclosed.notes == containing("has no 'INTEND'"));
}

TEST_CASE("COIN-OR's samples have the LP values that HiGHS gives, and nothing else is printed") {
    const std::map<std::string, double> values = {
        {"afiro.mps", -464.75314285714285}, {"e226.mps", -11.638929066370553},  {"exmip1.lp", 3.236842105263158},
        {"exmip1.mps", 3.236842105263158},  {"finnis.mps", 172791.06559561158}, {"p0033.mps", 2520.5717391304347}};
    for (const auto& [name, value] : values) {
        const Answer answer = ask({"eval", "lagrangian", "model=" + coin_sample(name), "relax=*"});
        CHECK(answer.number("value") == near(value, 1e-9));
        CHECK(std::ranges::count(answer.err, '\n') == std::ssize(answer.json["notes"]));
    }
}
