#include "support/test.hpp"

#include <cmath>

using namespace test;

namespace {

constexpr const char* small_table = "t,level,group\n1,3,1\n2,-4,2\n3,12,1\n";

Result over(const std::string& table, const std::string& text, const std::vector<double>& x = {1},
            const std::string& more = "") {
    const TempFolder folder;
    return evaluate("formula data=" + in_quotes(folder.write("d.csv", table)) + " f='" + text + "' " + more, x);
}

double small_value(const std::string& text, const std::vector<double>& x = {1}) {
    const Result result = over(small_table, text, x);
    INFO(text, ": ", result.message);
    REQUIRE(result.status == "evaluated");
    return result.value;
}

} // namespace

TEST_CASE("a column is a list, data[i,j] is a cell, and rows is their number") {
    CHECK(small_value("a*level[2] + data[3,2] + 100*rows") == 308);
    CHECK(small_value("sum(i=2..rows, a*t[i]*level[i-1])") == -6);
    CHECK(small_value("sum(i=1..rows, j=1..3, a*data[i,j])") == 21);
}

TEST_CASE("a bare column stands for each row in turn") {
    CHECK(small_value("sum(abs(level - a*t))") == 17);
    CHECK(small_value("max(a*level) + 100*min(a*level)") == -388);
    CHECK(small_value("norm(a*level) + 100*norm1(a*level) + 10000*norminf(a*level)") == 121913);
    CHECK(small_value("r = level - a*t; sum(r^2)") == 121);
    CHECK(small_value("sum(level*b[group])", {1, 100}) == -385);
    CHECK(small_value("sum(sum(j=1..2, c[j]*t^j))", {1, 100}) == 1406);
    CHECK(over(small_table, "sum(abs(level - a*t - b))", {1, 0}).subgradient == std::vector<double>{-2, -1});
    CHECK(over(small_table, "max(level - a*t)").subgradient == std::vector<double>{-3});
}

TEST_CASE("the outermost function takes the rows, and so does any with one argument") {
    CHECK(small_value("sum(max(0, a*level))") == 15);
    CHECK(small_value("positive = max(0, a*level); sum(positive)") == 15);
    CHECK(small_value("max(0, a*level)") == 12);
    CHECK(small_value("sum(norm(3*a*t, 4*t))") == 30);
    CHECK(small_value("sum(abs(a*t - sum(a*t)/rows))") == 2);
}

TEST_CASE("the readers' options apply, and any format serves") {
    CHECK(over("t;y\n1,5;NA\n2,5;4\n", "sum(a*t*y)", {1}, "missing=drop").value == 10);
    CHECK(over("t,y\n1,NA\n2,4\n", "sum(a*t)", {1}, "ignore=y").value == 3);
    CHECK(over("t,y\n1,3\n2,4\n", "sum(a*t) + y", {1}, "columns=t").names == std::vector<std::string>{"a", "y"});
    CHECK(over("5 1:2\n7 2:3\n", "sum(a*label*(x1 + 10*x2))").value == 220);
}

TEST_CASE("a formula over data notes its variables, and warns of a name that is close to a column's") {
    const Result plain = over(small_table, "sum(abs(level - a*t - b[group]))");
    REQUIRE(plain.notes.size() == 1);
    CHECK(plain.notes == containing("has no column for: a, b[1] to b[2]."));
    CHECK(over(small_table, "sum(abs(levl - t))").notes ==
          containing("'levl' is taken as a variable. For the column, write `level`."));
    CHECK(over(small_table, "sum(abs(level - T))").notes == containing("'T' is taken as a variable"));
}

TEST_CASE("a mistake over data says what, where and what to do") {
    const auto refusal = [](const std::string& text) { return over(small_table, text).message; };
    CHECK(refusal("t = 2; sum(a*level)") == containing("column 1: 't' is a column of"));
    CHECK(refusal("abs(a - level)") == containing("column 9: this has a value for each row"));
    CHECK(refusal("a*level[4]") == containing("there is no level[4]; its indices go from 1 to 3"));
    CHECK(refusal("a*data[1,4]") == containing("there is no data[..., 4]"));
    CHECK(refusal("a*data[1]") == containing("a row and a column"));
    CHECK(refusal("prod(a*t)") == containing("needs a range"));
    CHECK(refusal("sum(sum(i=1..t, a))") == containing("a range ends at one number"));
    CHECK(refusal("sum(a*log(level))") ==
          containing("column 7: this has no finite value, whatever the variables are, in row 2"));
    CHECK(refusal("sum(max(1, log(a*level)))") == containing("undefined here, at column 12, in row 2 of the table"));
    CHECK(over("rows,y\n1,2\n", "a*rows").message == containing("is both a column"));
    CHECK(over("t,y\n1,2\n2,inf\n", "sum(a*t)").message == containing("data row 2, column 'y'"));
    CHECK(evaluate("formula f=x ignore=t", {0}).message == containing("give one with data="));
}

TEST_CASE("convexity follows the signs of the columns") {
    const TempFolder folder;
    const std::string data = "formula data=" + in_quotes(folder.write("d.csv", small_table));
    CHECK(solve({{"objective", data + " f=sum(t*abs(a))"}}).status == "optimal");
    CHECK(solve({{"objective", data + " f=sum(level*abs(a))"}}).status != "optimal");
}

TEST_CASE("many rows give the plain loop's value, and the same on any number of threads") {
    constexpr int rows = 40000;
    std::string table = "t,y\n";
    double expected = 0;
    double largest = 0;
    for (int i = 0; i < rows; ++i) {
        const int t = i % 7;
        const int y = i == 35000 ? 500 : i % 101;
        table += std::to_string(t) + "," + std::to_string(y) + "\n";
        // More derived columns than the table has, so that some are not stored.
        const double residual = y - 0.3 * (std::exp(0.3 * t) + t * t + std::sqrt(t) + std::sin(t));
        expected += std::abs(residual);
        largest = std::max(largest, residual);
    }
    const TempFolder folder;
    const std::string objective = "formula data=" + in_quotes(folder.write("d.csv", table)) +
                                  " f='r = y - a*exp(b*t) - c*t^2 - c*sqrt(t) - d[t]*sin(t); sum(abs(r)) + max(r)'";
    const Result one = evaluate({{"objective", objective}, {"start", "0.3"}, {"threads", "1"}});
    const Result three = evaluate({{"objective", objective}, {"start", "0.3"}, {"threads", "3"}});
    CHECK(one.value == near(expected + largest));
    CHECK(three.value == one.value);
    CHECK(three.subgradient == one.subgradient);
}

TEST_CASE("a formula over a table proves the published least absolute deviations of the stack loss data") {
    const Result result =
        solve({{"objective", "formula data=" + in_quotes(shared_data("regression/stackloss.csv")) +
                                 " f='sum(abs(STACKLOSS - b0 - b1*AIRFLOW - b2*WATERTEMP - b3*ACIDCONC))'"}});
    CHECK(result.status == "optimal");
    CHECK(result.value == near(42.0811594203, 1e-11));
}
